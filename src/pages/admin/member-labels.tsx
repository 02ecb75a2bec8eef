import { roleIsStaff } from '../../core/access/roles.ts';
import type { Person } from '../../core/accounts/shapes.ts';
import { STATUS_LABELS } from '../../wording/labels.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';

/** A username. For staff it links to the member's page in the console. */
export function MemberLink({ person: { id, name } }: { person: Person }) {
  const { ctx, t, viewer } = usePage();
  if (!name) return <span class="muted">{t('a deleted account')}</span>;
  return viewer && roleIsStaff(ctx, viewer.role) ? <a href={`/admin/members/${id}`}>{name}</a> : <span>{name}</span>;
}

const TONES = { active: 'good', pending: 'warn', suspended: 'bad', deleted: 'plain' } as const;

export const StatusBadge = ({ status }: { status: keyof typeof TONES }) => (
  <Badge tone={TONES[status]}>{usePage().t(STATUS_LABELS[status])}</Badge>
);
