import { getUser } from '../../core/accounts/get.ts';
import { getAllowance } from '../../core/allowance/grant.ts';
import { listEvents } from '../../core/events/audit.ts';
import { listInvites } from '../../core/invites/list.ts';
import { getOutline } from '../../core/moderation/outline.ts';
import type { Page } from '../page.ts';
import { Badge, Card, Facts, Time } from '../ui/parts.tsx';
import { hasUsage, UsageBars } from '../ui/quota.tsx';
import { EventTable } from './audit.tsx';
import { Console, StatusBadge } from './console.tsx';
import { InviteTable } from './invites.tsx';
import { MemberActions, memberActions } from './member-actions.tsx';
import { Lineage, Tree } from './tree.tsx';

const SHOWN = 10;

export const memberPage: Page = {
  path: '/admin/members/:id',
  async view({ ctx, t, caller, param }) {
    const id = param('id');
    const [user, allowance, outline, made, history] = await Promise.all([
      getUser(ctx, caller, id),
      getAllowance(ctx, caller, id),
      getOutline(ctx, caller, id, '', 'small'),
      listInvites(ctx, caller, { scope: 'all', created_by_id: id, limit: SHOWN }),
      listEvents(ctx, caller, { user_id: id, limit: SHOWN }),
    ]);
    const section = (title: string, href: string) => (
      <div class="row spread">
        <h2>{title}</h2>
        <a class="small" href={href}>
          {t('See all')}
        </a>
      </div>
    );
    return (
      <Console title={user.name} lead={<Lineage {...outline} />}>
        <div class="columns wide">
          <Card title={t('Profile')} aside={<StatusBadge status={user.status} />}>
            <Facts
              facts={[
                [
                  t('Email'),
                  <>
                    {user.email} {!user.email_verified && <Badge>{t('Not confirmed')}</Badge>}
                  </>,
                ],
                [t('Role'), user.role],
                [t('External ID'), user.external_id],
                [t('Discord'), user.discord?.name],
                [t('Registered'), <Time at={user.created_at} />],
                [t('Approved'), user.approved_at && <Time at={user.approved_at} />],
                [t('Invites left'), user.can_invite ? allowance.invites_remaining : t('Inviting disabled')],
              ]}
            />
            {hasUsage(user) && <UsageBars user={user} />}
            <MemberActions user={user} hasGuests={outline.nodes.length > 0} />
          </Card>
          <Card
            title={t('People they invited')}
            aside={
              <a class="small" href={`/admin/tree?root=${id}`}>
                {t('View in invite tree')}
              </a>
            }
          >
            <Tree {...outline} />
          </Card>
        </div>
        {made.invites.length > 0 && section(t('Invites'), `/admin/invites?created_by_id=${id}`)}
        {made.invites.length > 0 && <InviteTable invites={made.invites} />}
        {section(t('History'), `/admin/audit?user_id=${id}`)}
        <EventTable events={history.items} />
      </Console>
    );
  },
  actions: memberActions,
};
