import { lowestRole, roleRank } from '../../core/access/roles.ts';
import { roleWaitsForConfirmation } from '../../core/accounts/confirmation.ts';
import { acceptInvite } from '../../core/invites/accept.ts';
import { rejectInvite } from '../../core/invites/end.ts';
import { type Preview, previewInvite } from '../../core/invites/preview.ts';
import { Refusal } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { LoginLink } from './join-options.tsx';
import { RegistrationForm, submitRegistration } from './registration-form.tsx';
import { INVITE_ERROR_MESSAGES, UnusableInvite } from './unusable-invite.tsx';

function ExpiryAndDecline({ invite, path }: { invite: Preview; path: string }) {
  const { t } = usePage();
  if (!invite.expires_at && !invite.private) return null;
  return (
    <div class="row justify-center muted small">
      {invite.expires_at && (
        <p>
          {t('Expires')} <RelativeTime at={invite.expires_at} />.
        </p>
      )}
      {invite.private && (
        <FormDialog
          action={`${path}/reject`}
          triggerLabel={t('Decline this invite')}
          triggerVariant="quiet"
          title={t('Decline this invite?')}
          submitLabel={t('Yes, decline')}
          danger
        >
          <p class="muted">{t('The invite will stop working, and the sender will see that you declined.')}</p>
        </FormDialog>
      )}
    </div>
  );
}

function InvitePreview({ invite, code }: { invite: Preview; code: string }) {
  const path = `/invite/${encodeURIComponent(code)}`;
  const { ctx, t, viewer } = usePage();
  const { role, email } = invite;
  const name = invite.inviter?.name;
  const title = name ? t('{name} invites you to {site}', { name }) : t('You are invited to {site}');

  if (viewer) {
    const isUpgrade = roleRank(ctx, role) > roleRank(ctx, viewer.role);
    const newGroups = invite.groups.filter((group) => !viewer.groups.includes(group)).join(', ');
    const gains = [
      isUpgrade && t('Accept this invite to get the {role} role.', { role }),
      newGroups && t('It adds you to these groups: {groups}.', { groups: newGroups }),
    ].filter(Boolean);
    const subtitle = gains.join(' ') || t('You already have the access this invite grants.');
    return (
      <CardPage title={title} subtitle={subtitle} avatarName={name} icon="mail">
        {gains.length > 0 && (
          <ActionButton action={`${path}/accept`} variant="primary">
            {t('Accept invite')}
          </ActionButton>
        )}
        <ExpiryAndDecline invite={invite} path={path} />
      </CardPage>
    );
  }
  const subtitle = [
    invite.requires_approval
      ? t('{site} is invite-only. Choose a username to apply.')
      : t('{site} is invite-only. Choose a username to join.'),
    role !== lowestRole(ctx) &&
      (roleWaitsForConfirmation(ctx, invite)
        ? t("You'll get the {role} role when you confirm your email.", { role })
        : t("You'll join with the {role} role.", { role })),
  ];
  return (
    <CardPage
      title={title}
      subtitle={subtitle.filter(Boolean).join(' ')}
      avatarName={name}
      icon="mail"
      footer={<LoginLink next={path} />}
    >
      <RegistrationForm
        action={path}
        inviteCode={code}
        requiresApproval={invite.requires_approval}
        emailHint={email && t('This invite is for {email}.', { email })}
      />
      <ExpiryAndDecline invite={invite} path={path} />
    </CardPage>
  );
}

export const invitePage: Page = {
  path: '/invite/:code',
  async view({ ctx, caller, param, c }) {
    try {
      return <InvitePreview invite={await previewInvite(ctx, caller, param('code'))} code={param('code')} />;
    } catch (error) {
      if (!(error instanceof Refusal && INVITE_ERROR_MESSAGES[error.code])) throw error;
      c.status(error.status);
      return <UnusableInvite code={error.code} />;
    }
  },
  actions: {
    '': (request, form) => submitRegistration(request, form, request.param('code')),
    async '/accept'({ ctx, t, caller, param }) {
      const { user, redirect_to } = await acceptInvite(ctx, caller, param('code'));
      const { role, groups } = user;
      return redirect(
        redirect_to,
        groups.length
          ? t('Invite accepted. Your role is {role}, and your groups are {groups}.', {
              role,
              groups: groups.join(', '),
            })
          : t('You now have the {role} role.', { role }),
      );
    },
    async '/reject'({ ctx, caller, param }) {
      await rejectInvite(ctx, caller, param('code'));
      return redirect(`/invite/${encodeURIComponent(param('code'))}`);
    },
  },
};
