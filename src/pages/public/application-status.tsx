import { correctApplicantEmail, correctEmailInput } from '../../core/features/applications/correct-email.ts';
import { getApplicationStatus, type PendingStatus } from '../../core/features/applications/status.ts';
import type { LinkDetails } from '../../core/features/discord-accounts/link-details.ts';
import { getLinkDetails } from '../../core/features/discord-accounts/link-details.ts';
import { requestApplicantServerInvite } from '../../core/features/discord-accounts/server-invites.ts';
import { resendApplicantConfirmation } from '../../core/flows/email-confirmation/confirm.ts';
import { statusLinkCaller } from '../../core/model/users/status-link.ts';
import { joinMode, requiresDiscordLink } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { DiscordJoinSteps } from '../discord/join-steps.tsx';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { CurrentPasswordField, EmailField } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { PasskeyButton } from '../ui/passkey-button.tsx';
import { Step } from '../ui/step.tsx';

function DecidedApplication({ outcome, reason }: { outcome: 'approved' | 'denied'; reason?: string }) {
  const { t } = usePage();
  return outcome === 'approved' ? (
    <CardPage
      title={t("You're approved")}
      subtitle={t('Your application was approved. Welcome to {site}.')}
      icon="check"
      tone="good"
    >
      <a class="button primary" href="/login">
        {t('Log in')}
      </a>
    </CardPage>
  ) : (
    <CardPage
      title={t('Your application was denied')}
      subtitle={t('Your account and personal data have been deleted.')}
      icon="cross"
      tone="plain"
    >
      {reason && (
        <div class="stack gap-small">
          <p class="muted small">{t('Reason')}</p>
          <blockquote>{reason}</blockquote>
        </div>
      )}
    </CardPage>
  );
}

function ChangeEmailDialog({ status: { name, email, passkey }, path }: { status: PendingStatus; path: string }) {
  const { t } = usePage();
  return (
    <FormDialog
      action={`${path}/email`}
      triggerLabel={t('Wrong email?')}
      triggerVariant="quiet"
      title={t('Change your email')}
      submitLabel={passkey ? undefined : t('Save')}
    >
      <EmailField value={email} />
      {passkey ? (
        <PasskeyButton variant="primary" isOnlyWay>
          {t('Save with your passkey')}
        </PasskeyButton>
      ) : (
        <CurrentPasswordField username={name} />
      )}
    </FormDialog>
  );
}

function PendingApplication({
  status,
  discordLink,
  path,
}: {
  status: PendingStatus;
  discordLink?: LinkDetails;
  path: string;
}) {
  const { ctx, t } = usePage();
  const { name, email, email_verified, stage } = status;
  return (
    <CardPage
      title={t('Your application is pending')}
      subtitle={t('Thanks for applying, {name}.', { name })}
      icon="clock"
      footer={t('This page is private. Bookmark it to check back.')}
    >
      <ol class="steps">
        <Step title={t('Apply')} state="done">
          <div class="row muted small">
            {email}
            {!email_verified && <ChangeEmailDialog status={status} path={path} />}
          </div>
        </Step>
        {(ctx.sendsMail || ctx.settings.REQUIRE_EMAIL_VERIFICATION) && (
          <Step
            title={t('Confirm your email')}
            state={email_verified ? 'done' : stage === 'awaiting_email' ? 'current' : undefined}
          >
            {!email_verified && (
              <div class="row muted small">
                {stage === 'awaiting_email'
                  ? t('Use the link we emailed you.')
                  : status.pending_role
                    ? t("You'll get the {role} role when you confirm your email.", { role: status.pending_role })
                    : t('Optional. Use the link we emailed you.')}
                <ActionButton action={`${path}/confirmation`} variant="quiet">
                  {t('Resend email')}
                </ActionButton>
              </div>
            )}
          </Step>
        )}
        {discordLink && (
          <Step
            title={t('Join us on Discord')}
            state={discordLink.code ? (stage === 'awaiting_discord' ? 'current' : undefined) : 'done'}
          >
            {discordLink.code && <DiscordJoinSteps {...discordLink} code={discordLink.code} path={path} />}
          </Step>
        )}
        {status.needs_review && (
          <Step title={t('Staff review your application')} state={stage === 'ready' ? 'current' : undefined}>
            <p class="muted small">{t('The decision will appear here.')}</p>
          </Step>
        )}
        <Step title={t('Log in')} />
      </ol>
    </CardPage>
  );
}

export const applicationStatusPage = (settings: Settings): Page => ({
  path: '/status/:token',
  async view({ ctx, caller, param, c }) {
    const token = param('token');
    const [status, discordLink] = await Promise.all([
      getApplicationStatus(ctx, caller, token),
      requiresDiscordLink(ctx.settings) ? getLinkDetails(ctx, statusLinkCaller(ctx, caller, token)) : undefined,
    ]);
    if (status.outcome !== 'pending') return <DecidedApplication {...status} />;
    // A background job creates the Discord server invite shortly after this page first loads, so the page reloads once.
    const isAwaitingServerInvite = joinMode(settings) === 'invite' && discordLink?.code && !discordLink.serverInvite;
    if (isAwaitingServerInvite && c.req.method === 'GET' && !c.req.query('waited'))
      c.header('refresh', `3; url=/status/${token}?waited=1`);
    return <PendingApplication status={status} discordLink={discordLink} path={`/status/${token}`} />;
  },
  actions: {
    async '/email'({ ctx, t, caller, param }, form) {
      const url = await correctApplicantEmail(
        ctx,
        statusLinkCaller(ctx, caller, param('token')),
        form.parse(correctEmailInput, form.credential()),
      );
      return redirect(
        new URL(url).pathname,
        t('Your email was updated. This page has a new URL, so update your bookmark.'),
      );
    },
    async '/confirmation'({ ctx, t, caller, param }) {
      await resendApplicantConfirmation(ctx, statusLinkCaller(ctx, caller, param('token')));
      return redirect(`/status/${param('token')}`, t('The email is on its way.'));
    },
    ...(joinMode(settings) === 'invite' && {
      async '/server-invite'({ ctx, caller, param }) {
        await requestApplicantServerInvite(ctx, statusLinkCaller(ctx, caller, param('token')));
        return redirect(`/status/${param('token')}`);
      },
    }),
  },
});
