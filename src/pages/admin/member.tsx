import { getAllowance } from '../../core/features/allowance/grant.ts';
import { listAppsWithOwnSessions } from '../../core/features/apps/manage.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import { currentRulesVersion } from '../../core/features/house-rules/versions.ts';
import { listInvites } from '../../core/features/invites/list.ts';
import { countInvitesStoppedByRole } from '../../core/features/moderation/demotion.ts';
import { getOutline } from '../../core/features/moderation/outline.ts';
import { listKeysAndWebhooksOf } from '../../core/features/moderation/revocation.ts';
import { getAnswers } from '../../core/features/questions/answers.ts';
import { getUser } from '../../core/flows/members/get.ts';
import { listEvents } from '../../core/flows/reports/audit.ts';
import type { Page } from '../page.ts';
import { Answers } from '../ui/answers.tsx';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import { hasUsage, UsageBars } from '../ui/quota.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { EventTable } from './audit.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { InviteTable } from './invites.tsx';
import { memberActions } from './member-actions.tsx';
import { MemberButtons } from './member-buttons.tsx';
import { StatusBadge } from './member-labels.tsx';
import { InviterChain, InviteTree } from './tree.tsx';

const RECENT_ITEMS = 10;

export const memberPage: Page = {
  path: '/admin/members/:id',
  async view({ ctx, t, caller, param }) {
    const id = param('id');
    const [
      user,
      allowance,
      outline,
      created,
      history,
      keysAndWebhooks,
      stoppedInvites,
      groups,
      appsWithOwnSessions,
      answers,
    ] = await Promise.all([
      getUser(ctx, caller, id),
      getAllowance(ctx, caller, id),
      getOutline(ctx, caller, id, '', 'small'),
      listInvites(ctx, caller, { scope: 'all', created_by_id: id, limit: RECENT_ITEMS }),
      listEvents(ctx, caller, { user_id: id, limit: RECENT_ITEMS }),
      listKeysAndWebhooksOf(ctx, caller, id),
      countInvitesStoppedByRole(ctx, caller, id),
      listGroupNames(ctx, caller),
      listAppsWithOwnSessions(ctx, caller),
      getAnswers(ctx, caller, id),
    ]);
    const sectionHeading = (title: string, href: string) => (
      <div class="row space-between">
        <h2>{title}</h2>
        <a class="small" href={href}>
          {t('See all')}
        </a>
      </div>
    );
    return (
      <ConsoleLayout title={user.name} subtitle={<InviterChain {...outline} />}>
        <div class="columns wide">
          <Card title={t('Profile')} aside={<StatusBadge status={user.status} />}>
            <DescriptionList
              items={[
                [
                  t('Email'),
                  <>
                    {user.email}{' '}
                    {!user.email_verified && <Badge>{user.email ? t('Not confirmed') : t('No email')}</Badge>}
                  </>,
                ],
                [t('Display name'), user.display_name && <bdi>{user.display_name}</bdi>],
                [t('Pending email'), user.pending_email],
                [t('Role'), user.role],
                [t('Groups'), user.groups.join(', ')],
                [t('Role once confirmed'), user.pending_role],
                [t('Two-factor'), user.two_factor ? t('On') : t('Off')],
                [t('External ID'), user.external_id],
                [t('Discord'), user.discord?.name],
                [t('Registered'), <Time at={user.created_at} />],
                [t('Approved'), user.approved_at && <Time at={user.approved_at} />],
                [
                  user.status === 'expired' ? t('Membership ended') : t('Membership ends'),
                  user.expires_at && <Time at={user.expires_at} />,
                ],
                [t('Last active'), user.last_active_at && <RelativeTime at={user.last_active_at} />],
                [
                  t('Rules accepted'),
                  user.rules_accepted_at && (
                    <>
                      <Time at={user.rules_accepted_at} />
                      {' · '}
                      <a href={`/admin/rules/${user.rules_version}`}>
                        {user.rules_version === currentRulesVersion(ctx) ? t('Current version') : t('Earlier version')}
                      </a>
                    </>
                  ),
                ],
                [t('Invites left'), user.can_invite ? allowance.invites_remaining : t('Inviting disabled')],
              ]}
            />
            {hasUsage(user) && <UsageBars user={user} />}
            <MemberButtons
              user={user}
              hasInvitees={outline.nodes.length > 0}
              keysAndWebhooks={keysAndWebhooks}
              stoppedInvites={stoppedInvites}
              groups={groups}
              appsWithOwnSessions={appsWithOwnSessions}
            />
          </Card>
          <Card
            title={t('People they invited')}
            aside={
              <a class="small" href={`/admin/tree?root=${id}`}>
                {t('View in invite tree')}
              </a>
            }
          >
            <InviteTree {...outline} />
          </Card>
        </div>
        {answers.length > 0 && (
          <Card title={t('Answers')}>
            <Answers answers={answers} />
          </Card>
        )}
        {created.invites.length > 0 && sectionHeading(t('Invites'), `/admin/invites?created_by_id=${id}`)}
        {created.invites.length > 0 && <InviteTable invites={created.invites} />}
        {sectionHeading(t('History'), `/admin/audit?user_id=${id}`)}
        <EventTable events={history.items} />
      </ConsoleLayout>
    );
  },
  actions: memberActions,
};
