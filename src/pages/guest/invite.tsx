import { lowestRole, roleRank } from '../../core/access/roles.ts';
import { acceptInvite } from '../../core/invites/accept.ts';
import { rejectInvite } from '../../core/invites/end.ts';
import { type Preview, previewInvite } from '../../core/invites/preview.ts';
import { Refusal } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Action } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { Since } from '../ui/parts.tsx';
import { DEAD_ENDS, DeadInvite } from './dead-invite.tsx';
import { LoginHint } from './home.tsx';
import { apply, JoinForm } from './join-form.tsx';

function SmallPrint({ invite, path }: { invite: Preview; path: string }) {
  const { t } = useScene();
  if (!invite.expires_at && !invite.private) return null;
  return (
    <div class="row middle muted small">
      {invite.expires_at && (
        <p>
          {t('Expires')} <Since at={invite.expires_at} />.
        </p>
      )}
      {invite.private && (
        <Ask
          action={`${path}/reject`}
          label={t('Decline this invite')}
          look="quiet"
          question={t('Decline this invite?')}
          confirm={t('Yes, decline')}
          danger
        >
          <p class="muted">{t('The invite will stop working, and the sender will see that you declined.')}</p>
        </Ask>
      )}
    </div>
  );
}

function Invitation({ invite, path }: { invite: Preview; path: string }) {
  const { ctx, t, viewer } = useScene();
  const { role, email } = invite;
  const name = invite.inviter?.name;
  const title = name ? t('{name} invites you to {site}', { name }) : t('You are invited to {site}');

  if (viewer) {
    const isUpgrade = roleRank(ctx, role) > roleRank(ctx, viewer.role);
    const lead = isUpgrade
      ? t('Accept this invite to get the {role} role.', { role })
      : t('You already have the access this invite grants.');
    return (
      <Panel title={title} lead={lead} initial={name} icon="mail">
        {isUpgrade && (
          <Action action={`${path}/accept`} look="primary">
            {t('Accept invite')}
          </Action>
        )}
        <SmallPrint invite={invite} path={path} />
      </Panel>
    );
  }
  const lead = [
    invite.requires_approval
      ? t('{site} is invite-only. Choose a username to apply.')
      : t('{site} is invite-only. Choose a username to join.'),
    role !== lowestRole(ctx) && t("You'll join with the {role} role.", { role }),
  ];
  return (
    <Panel
      title={title}
      lead={lead.filter(Boolean).join(' ')}
      initial={name}
      icon="mail"
      footer={<LoginHint next={path} />}
    >
      <JoinForm
        action={path}
        reviewed={invite.requires_approval}
        hint={email && t('This invite is for {email}.', { email })}
      />
      <SmallPrint invite={invite} path={path} />
    </Panel>
  );
}

export const invitePage: Page = {
  path: '/invite/:code',
  async view({ ctx, caller, param, c }) {
    try {
      return (
        <Invitation
          invite={await previewInvite(ctx, caller, param('code'))}
          path={`/invite/${encodeURIComponent(param('code'))}`}
        />
      );
    } catch (error) {
      if (!(error instanceof Refusal && DEAD_ENDS[error.code])) throw error;
      c.status(error.status);
      return <DeadInvite code={error.code} />;
    }
  },
  actions: {
    '': (visit, form) => apply(visit, form, visit.param('code')),
    async '/accept'({ ctx, t, caller, param }) {
      const { user, redirect_to } = await acceptInvite(ctx, caller, param('code'));
      return redirect(redirect_to, t('You now have the {role} role.', { role: user.role }));
    },
    async '/reject'({ ctx, caller, param }) {
      await rejectInvite(ctx, caller, param('code'));
      return redirect(`/invite/${encodeURIComponent(param('code'))}`);
    },
  },
};
