import { resendApplicantConfirmation } from '../../core/accounts/confirm.ts';
import { correctApplicantEmail, correctEmailInput } from '../../core/applications/correct-email.ts';
import { getApplicationStatus, type PendingStatus } from '../../core/applications/status.ts';
import { statusLinkCaller } from '../../core/applications/status-link.ts';
import type { LinkDetails } from '../../core/discord-accounts/link-details.ts';
import { getLinkDetails } from '../../core/discord-accounts/link-details.ts';
import { requestApplicantServerInvite } from '../../core/discord-accounts/server-invites.ts';
import { joinMode } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { JoinSteps } from '../discord/join-steps.tsx';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { CurrentPasswordField, EmailField } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { Step } from '../ui/parts.tsx';

function Decided({ outcome }: { outcome: 'approved' | 'denied' }) {
  const { t } = useScene();
  return outcome === 'approved' ? (
    <Panel
      title={t("You're approved")}
      lead={t('Your application was approved. Welcome to {site}.')}
      icon="check"
      tone="good"
    >
      <a class="button primary" href="/login">
        {t('Log in')}
      </a>
    </Panel>
  ) : (
    <Panel
      title={t('Your application was denied')}
      lead={t('Your account and personal data have been deleted.')}
      icon="cross"
      tone="plain"
    />
  );
}

function ChangeEmail({ email, path }: { email: string; path: string }) {
  const { t } = useScene();
  return (
    <Ask
      action={`${path}/email`}
      label={t('Wrong email?')}
      look="quiet"
      question={t('Change your email')}
      confirm={t('Save')}
    >
      <EmailField value={email} />
      <CurrentPasswordField />
    </Ask>
  );
}

function Pending({ status, offer, path }: { status: PendingStatus; offer?: LinkDetails; path: string }) {
  const { ctx, t } = useScene();
  const { email, email_verified } = status;
  const { name, stage } = status;
  return (
    <Panel
      title={t('Your application is pending')}
      lead={t('Thanks for applying, {name}.', { name })}
      icon="clock"
      footer={t('This page is private. Bookmark it to check back.')}
    >
      <ol class="steps">
        <Step title={t('Apply')} state="done">
          <div class="row muted small">
            {email}
            {!email_verified && <ChangeEmail email={email} path={path} />}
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
                  : t('Optional. Use the link we emailed you.')}
                <Action action={`${path}/confirmation`} look="quiet">
                  {t('Resend email')}
                </Action>
              </div>
            )}
          </Step>
        )}
        {offer && (
          <Step
            title={t('Join us on Discord')}
            state={offer.code ? (stage === 'awaiting_discord' ? 'current' : undefined) : 'done'}
          >
            {offer.code && <JoinSteps {...offer} code={offer.code} path={path} />}
          </Step>
        )}
        {status.needs_review && (
          <Step title={t('Staff review your application')} state={stage === 'ready' ? 'current' : undefined}>
            <p class="muted small">{t('The decision will appear here.')}</p>
          </Step>
        )}
        <Step title={t('Log in')} />
      </ol>
    </Panel>
  );
}

export const statusPage = (settings: Settings): Page => ({
  path: '/status/:token',
  async view({ ctx, caller, param, c }) {
    const token = param('token');
    const [status, offer] = await Promise.all([
      getApplicationStatus(ctx, caller, token),
      ctx.requiresDiscordLink ? getLinkDetails(ctx, statusLinkCaller(ctx, caller, token)) : undefined,
    ]);
    if (status.outcome !== 'pending') return <Decided outcome={status.outcome} />;
    // The invite is minted by a job, moments after this page first shows.
    const isMinting = joinMode(settings) === 'invite' && offer?.code && !offer.serverInvite;
    if (isMinting && c.req.method === 'GET' && !c.req.query('waited'))
      c.header('refresh', `3; url=/status/${token}?waited=1`);
    return <Pending status={status} offer={offer} path={`/status/${token}`} />;
  },
  actions: {
    async '/email'({ ctx, t, caller, param }, form) {
      const url = await correctApplicantEmail(
        ctx,
        statusLinkCaller(ctx, caller, param('token')),
        form.parse(correctEmailInput),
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
