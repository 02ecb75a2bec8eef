// What the staff's pages share.

import type { Child } from 'hono/jsx';
import { roleIsStaff } from '../../core/access/roles.ts';
import type { Person } from '../../core/accounts/shapes.ts';
import { type PageInput, pageInput } from '../../db/paging.ts';
import { parseInput } from '../../refusal.ts';
import { STATUS_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { sectionsFor } from '../console-section.ts';
import { useScene } from '../scene.ts';
import { Alerts, Layout, MenuLink } from '../ui/layout.tsx';
import { Badge, Heading } from '../ui/parts.tsx';

export const ROWS = 25;

export const pageOf = ({ cursor }: Record<string, string>): PageInput => parseInput(pageInput, { limit: ROWS, cursor });

function Sections() {
  const { t, menu, viewer } = useScene();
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

export const Console = ({
  title,
  lead,
  tools,
  children,
}: {
  title: string;
  lead?: Child;
  tools?: Child;
  children: Child;
}) => (
  <Layout title={title} width="console">
    <Sections />
    <div class="stack">
      <Alerts />
      <Heading title={title} lead={lead}>
        {tools}
      </Heading>
      {children}
    </div>
  </Layout>
);

/** A link for staff, and a plain name for anyone else. */
export function MemberLink({ person: { id, name } }: { person: Person }) {
  const { ctx, t, viewer } = useScene();
  if (!name) return <span class="muted">{t('a deleted account')}</span>;
  return viewer && roleIsStaff(ctx, viewer.role) ? <a href={`/admin/members/${id}`}>{name}</a> : <span>{name}</span>;
}

const TONES = { active: 'good', pending: 'warn', suspended: 'bad', deleted: 'plain' } as const;

export const StatusBadge = ({ status }: { status: keyof typeof TONES }) => (
  <Badge tone={TONES[status]}>{useScene().t(STATUS_LABELS[status])}</Badge>
);

/** The whole of the list on this page, with its filters. */
export function ExportLink() {
  const { t, here } = useScene();
  const [path, search] = here.split('?');
  const query = new URLSearchParams(search);
  query.delete('cursor');
  query.set('format', 'csv');
  return (
    <a class="button" href={`${path}?${query}`}>
      {t('Export CSV')}
    </a>
  );
}

export function Filters({ children }: { children: Child }) {
  const { t, here } = useScene();
  return (
    <form class="filters" action={here.split('?')[0]}>
      {children}
      <button type="submit">{t('Filter')}</button>
    </form>
  );
}

/** Choices for a filter, the first of which is no filter. */
export const anyOf = (t: Translate, labels: Record<string, string>): [string, string][] => [
  ['', t('Any')],
  ...Object.entries(labels).map(([value, label]): [string, string] => [value, t(label)]),
];
