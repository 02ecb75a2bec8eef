import { lowestRole } from '../../core/access/roles.ts';
import { getOutline, listSuspensionRoots, type Outline, type OutlineNode } from '../../core/moderation/outline.ts';
import { MAX_COUNT } from '../../db/sql.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { useScene } from '../scene.ts';
import { Badge } from '../ui/parts.tsx';
import { Console, MemberLink, pageOf, StatusBadge } from './console.tsx';

const treeAt = (root?: string | null, cursor?: string | null): string =>
  `/admin/tree?${new URLSearchParams({ ...(root && { root }), ...(cursor && { cursor }) })}`;

/** Without the script it leads to that part of the tree. With it, that part loads in place. */
const More = ({ href }: { href: string }) => (
  <li class="more">
    <a href={href} data-more>
      {useScene().t('Show more')}
    </a>
  </li>
);

function Branch({ node }: { node: OutlineNode }) {
  const { ctx, t } = useScene();
  const { id, status, role, inviteeCount, children } = node;
  return (
    <li class={status}>
      <div class="node">
        <MemberLink person={node} />
        {role !== lowestRole(ctx) && <Badge tone="accent">{role}</Badge>}
        {(status === 'pending' || status === 'suspended') && <StatusBadge status={status} />}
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
            {inviteeCount > children.length && <More href={treeAt(id, children.at(-1)?.id)} />}
          </ul>
        </details>
      )}
    </li>
  );
}

export function Tree({ root, nodes, next_cursor }: Outline) {
  const { t } = useScene();
  if (!nodes.length) return <p class="muted">{t("They haven't invited anyone.")}</p>;
  return (
    <div class="tree">
      <ul>
        {nodes.map((node) => (
          <Branch node={node} />
        ))}
        {next_cursor && <More href={treeAt(root?.id, next_cursor)} />}
      </ul>
    </div>
  );
}

/** The chain of inviters that leads to someone, from the top. */
export function Lineage({ ancestors, root }: Outline) {
  const { t } = useScene();
  const top = ancestors.at(-1);
  if (!top || !root) return <span>{t('No inviter')}</span>;
  return (
    <>
      {top.invited_by_id && (
        <>
          <a href={treeAt(top.invited_by_id)}>{t('Earlier inviters')}</a>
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

export const treePage: Page = {
  path: '/admin/tree',
  section: { label: phrase('Invite tree'), allow: getOutline.allow },
  async view({ ctx, t, caller, query }) {
    const [outline, suspended] = await Promise.all([
      getOutline(ctx, caller, query.root, pageOf(query).cursor),
      listSuspensionRoots(ctx, caller),
    ]);
    const { root } = outline;
    return (
      <Console
        title={root ? t('People {name} invited', { name: root.name ?? t('a deleted account') }) : t('Who invited whom')}
        lead={root && <Lineage {...outline} />}
        tools={
          root && (
            <a class="button" href="/admin/tree">
              {t('View full tree')}
            </a>
          )
        }
      >
        {!root && suspended.length > 0 && (
          <p class="alert bad row">
            {t('Suspended:')}
            {suspended.map(({ id, name }) => (
              <a href={treeAt(id)}>{name}</a>
            ))}
          </p>
        )}
        <div class="card">
          <Tree {...outline} />
        </div>
      </Console>
    );
  },
};
