import { roleIsStaff } from '../../core/engine/callers/roles.ts';
import type { Person } from '../../core/model/users/shapes.ts';
import { STATUS_LABELS } from '../../wording/labels.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';

/** A username. For staff it links to the member's page in the console, or to a deleted account's branch. */
export function MemberLink({ person: { id, name } }: { person: Person }) {
  const { ctx, t, viewer } = usePage();
  const viewerIsStaff = viewer && roleIsStaff(ctx, viewer.role);
  if (name) return viewerIsStaff ? <a href={`/admin/members/${id}`}>{name}</a> : <span>{name}</span>;
  const label = t('a deleted account');
  return viewerIsStaff ? <a href={`/admin/tree?root=${id}`}>{label}</a> : <span class="muted">{label}</span>;
}

const TONES = { active: 'good', pending: 'warn', suspended: 'bad', expired: 'plain', deleted: 'plain' } as const;

export const StatusBadge = ({ status }: { status: keyof typeof TONES }) => (
  <Badge tone={TONES[status]}>{usePage().t(STATUS_LABELS[status])}</Badge>
);
