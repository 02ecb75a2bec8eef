import { lowestRole } from '../../core/engine/callers/roles.ts';
import {
  getOutline,
  listSuspensionRoots,
  type Outline,
  type OutlineNode,
} from '../../core/features/moderation/outline.ts';
import { MAX_COUNT } from '../../db/sql.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { ReasonField } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { paginationFrom } from './lists.tsx';
import { MemberLink, StatusBadge } from './member-labels.tsx';

const treeUrl = (root?: string | null, cursor?: string | null): string =>
  `/admin/tree?${new URLSearchParams({ ...(root && { root }), ...(cursor && { cursor }) })}`;

/** Without JavaScript, this links to that part of the tree. With it, that part loads in place. */
const ShowMoreLink = ({ href }: { href: string }) => (
  <li class="more">
    <a href={href} data-more>
      {usePage().t('Show more')}
    </a>
  </li>
);

function Branch({ node }: { node: OutlineNode }) {
  const { ctx, t } = usePage();
  const { id, status, role, inviteeCount, children } = node;
  return (
    <li class={status}>
      <div class="node">
        <MemberLink person={node} />
        {role !== lowestRole(ctx) && <Badge tone="accent">{role}</Badge>}
        {status !== 'active' && status !== 'deleted' && <StatusBadge status={status} />}
        {inviteeCount > 0 && (
          <span class="muted small">
            {t('{n} invited', { n: inviteeCount < MAX_COUNT ? inviteeCount : `${inviteeCount - 1}+` })}
          </span>
        )}
      </div>
      {inviteeCount > 0 && (
        <details open={children.length > 0}>
          <summary aria-label={t('People {name} invited', { name: node.name ?? t('a deleted account') })} />
          <ul>
            {children.map((child) => (
              <Branch node={child} />
            ))}
            {inviteeCount > children.length && <ShowMoreLink href={treeUrl(id, children.at(-1)?.id)} />}
          </ul>
        </details>
      )}
    </li>
  );
}

export function InviteTree({ root, nodes, next_cursor }: Outline) {
  const { t } = usePage();
  if (!nodes.length) return <p class="muted">{t("They haven't invited anyone.")}</p>;
  return (
    <div class="tree">
      <ul>
        {nodes.map((node) => (
          <Branch node={node} />
        ))}
        {next_cursor && <ShowMoreLink href={treeUrl(root?.id, next_cursor)} />}
      </ul>
    </div>
  );
}

/** Breadcrumbs of the inviters that lead to a member, earliest first. */
export function InviterChain({ ancestors, root }: Outline) {
  const { t } = usePage();
  const earliest = ancestors.at(-1);
  if (!earliest || !root) return <span>{t('No inviter')}</span>;
  return (
    <>
      {earliest.invited_by_id && (
        <>
          <a href={treeUrl(earliest.invited_by_id)}>{t('Earlier inviters')}</a>
          {' › '}
        </>
      )}
      {ancestors.toReversed().map((person) => (
        <>
          <MemberLink person={person} />
          {' › '}
        </>
      ))}
      {root.name ?? t('a deleted account')}
    </>
  );
}

/** A deleted account has no page of its own, so its branch is moderated from the tree. */
function DeletedRootButtons({ id }: { id: string }) {
  const { t } = usePage();
  return (
    <>
      <a class="button danger" href={`/admin/members/${id}/branch`}>
        {t('Suspend branch')}
      </a>
      <FormDialog
        action={`/admin/members/${id}/restore`}
        triggerLabel={t('Restore branch')}
        title={t('Restore everyone who was suspended with this branch?')}
        submitLabel={t('Restore')}
      >
        <input type="hidden" name="include_descendants" value="on" />
        <ReasonField />
      </FormDialog>
    </>
  );
}

export const treePage: Page = {
  path: '/admin/tree',
  section: { label: phrase('Invite tree'), group: 'people', allow: getOutline.allow },
  async view({ ctx, t, caller, query }) {
    const [outline, suspended] = await Promise.all([
      getOutline(ctx, caller, query.root, paginationFrom(query).cursor),
      listSuspensionRoots(ctx, caller),
    ]);
    const { root } = outline;
    return (
      <ConsoleLayout
        title={root ? t('People {name} invited', { name: root.name ?? t('a deleted account') }) : t('Who invited whom')}
        subtitle={root && <InviterChain {...outline} />}
        headerActions={
          root && (
            <div class="row">
              {root.status === 'deleted' && outline.nodes.length > 0 && <DeletedRootButtons id={root.id} />}
              <a class="button" href="/admin/tree">
                {t('View full tree')}
              </a>
            </div>
          )
        }
      >
        {!root && suspended.length > 0 && (
          <p class="alert bad row">
            {t('Suspended:')}
            {suspended.map(({ id, name }) => (
              <a href={treeUrl(id)}>{name}</a>
            ))}
          </p>
        )}
        <div class="card">
          <InviteTree {...outline} />
        </div>
      </ConsoleLayout>
    );
  },
};
