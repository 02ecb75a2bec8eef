import type { Child } from 'hono/jsx';
import type { ConsoleSection } from '../console-section.ts';
import { MENU_GROUPS, sectionsFor } from '../console-section.ts';
import { usePage } from '../page-context.ts';
import { Alerts, Layout, MenuLink } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';

function ConsoleNav() {
  const { t, menu, viewer } = usePage();
  const byGroup = Map.groupBy(sectionsFor(menu, viewer), ({ group }) => group);
  const linksOf = (group?: ConsoleSection['group']) =>
    byGroup.get(group)?.map(({ path, label }) => (
      <MenuLink href={path} exact={path === '/admin'}>
        {t(label)}
      </MenuLink>
    ));
  const groups = (Object.keys(MENU_GROUPS) as (keyof typeof MENU_GROUPS)[]).filter((group) => byGroup.has(group));
  return (
    <nav class="menu" aria-label={t('Console')}>
      {linksOf()}
      {groups.map((group) => (
        <>
          <h2>{t(MENU_GROUPS[group])}</h2>
          {linksOf(group)}
        </>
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
