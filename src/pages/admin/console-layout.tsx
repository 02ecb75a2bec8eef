import type { Child } from 'hono/jsx';
import { sectionsFor } from '../console-section.ts';
import { usePage } from '../page-context.ts';
import { Alerts, Layout, MenuLink } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';

function ConsoleNav() {
  const { t, menu, viewer } = usePage();
  return (
    <nav class="menu" aria-label={t('Console')}>
      {sectionsFor(menu, viewer).map(({ path, label }) => (
        <MenuLink href={path} exact={path === '/admin'}>
          {t(label)}
        </MenuLink>
      ))}
    </nav>
  );
}

export const ConsoleLayout = ({
  title,
  subtitle,
  headerActions,
  children,
}: {
  title: string;
  subtitle?: Child;
  headerActions?: Child;
  children: Child;
}) => (
  <Layout title={title} width="console">
    <ConsoleNav />
    <div class="stack">
      <Alerts />
      <PageHeading title={title} subtitle={subtitle}>
        {headerActions}
      </PageHeading>
      {children}
    </div>
  </Layout>
);
