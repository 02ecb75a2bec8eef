import { lowestRole, roleRank } from '../../core/engine/callers/roles.ts';
import { acceptInvite } from '../../core/features/invites/accept.ts';
import { rejectInvite } from '../../core/features/invites/end.ts';
import { type Preview, previewInvite } from '../../core/features/invites/preview.ts';
import { REGISTER_KILOBYTES } from '../../core/flows/registration/input.ts';
import { roleWaitsForConfirmation } from '../../core/model/invites/status.ts';
import { Refusal } from '../../refusal.ts';
import { SECOND } from '../../settings/duration.ts';
import { formatDuration, formatUtcTime } from '../../wording/time.ts';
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
    const extendedUntil =
      viewer.expires_at &&
      invite.extends_membership &&
      invite.membership_duration &&
      Math.min(ctx.now() + invite.membership_duration * SECOND, Number(invite.membership_ends_by ?? Infinity));
    const gains = [
      isUpgrade && t('Accept this invite to get the {role} role.', { role }),
      newGroups && t('It adds you to these groups: {groups}.', { groups: newGroups }),
      extendedUntil && t('It extends your membership to {date}.', { date: formatUtcTime(extendedUntil) }),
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
    invite.membership_duration &&
      t('The membership lasts {duration}.', { duration: formatDuration(t, invite.membership_duration * SECOND) }),
    invite.membership_ends_by &&
      t('Your membership will end by {date}.', { date: formatUtcTime(invite.membership_ends_by) }),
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
        form={invite}
        requiresApproval={invite.requires_approval}
        emailHint={email && t('This invite is for {email}.', { email })}
      />
      <ExpiryAndDecline invite={invite} path={path} />
    </CardPage>
  );
}

export const invitePage: Page = {
  path: '/invite/:code',
  maxKilobytes: REGISTER_KILOBYTES,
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
      const { role, groups, expires_at } = user;
      const access = groups.length
        ? t('Invite accepted. Your role is {role}, and your groups are {groups}.', { role, groups: groups.join(', ') })
        : t('You now have the {role} role.', { role });
      const expiry = expires_at && t('Your membership ends on {date}.', { date: formatUtcTime(expires_at) });
      return redirect(redirect_to, expiry ? `${access} ${expiry}` : access);
    },
    async '/reject'({ ctx, caller, param }) {
      await rejectInvite(ctx, caller, param('code'));
      return redirect(`/invite/${encodeURIComponent(param('code'))}`);
    },
  },
};
