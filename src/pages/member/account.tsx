import { changePassword, changePasswordInput } from '../../core/features/accounts/password.ts';
import { cancelPendingEmail, profileInput, updateProfile } from '../../core/features/accounts/profile.ts';
import { currentPasswordInput } from '../../core/features/accounts/sensitive-change.ts';
import { getSecurity } from '../../core/features/credentials/manage.ts';
import { listPasskeys } from '../../core/features/credentials/passkeys.ts';
import { getLinkDetails } from '../../core/features/discord-accounts/link-details.ts';
import { currentRulesVersion } from '../../core/features/house-rules/versions.ts';
import { listSessions } from '../../core/features/sessions/manage.ts';
import { resendConfirmation } from '../../core/flows/email-confirmation/confirm.ts';
import { deleteOwnAccount } from '../../core/flows/members/delete.ts';
import { exportAccount } from '../../core/flows/members/export.ts';
import { getMe } from '../../core/flows/members/get.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { clearSessionCookies } from '../../http/session-cookies.ts';
import { parseInput } from '../../refusal.ts';
import { hasLinking } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { DiscordCard, discordActions } from '../discord/account.tsx';
import { download } from '../download.ts';
import { type Page, RULES_PATH, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import {
  CurrentPasswordField,
  DisplayNameField,
  EmailField,
  NewPasswordField,
  UsernameField,
  UsernameHint,
} from '../ui/fields.tsx';
import { ActionButton, Form, SubmitButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';
import { hasUsage, UsageBars } from '../ui/quota.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { SessionsCard, sessionActions } from './sessions.tsx';
import { TwoFactorCard, twoFactorActions } from './two-factor.tsx';

function PendingEmail({ email }: { email: string }) {
  const { t } = usePage();
  return (
    <div class="alert warn stack gap-small">
      <p>{t('Your email will change to {email} when you use the link we sent there.', { email })}</p>
      <div class="row">
        <ActionButton action="/account/confirmation">{t('Resend email')}</ActionButton>
        <ActionButton action="/account/cancel-email-change">{t('Cancel the change')}</ActionButton>
      </div>
    </div>
  );
}

function ProfileCard({ user, hasPassword }: { user: User; hasPassword: boolean }) {
  const { ctx, t } = usePage();
  const { name, email, email_verified, pending_email, pending_role, invited_by } = user;
  return (
    <Card title={t('Profile')}>
      <DescriptionList
        items={[
          [t('Username'), name],
          [t('Display name'), user.display_name && <bdi>{user.display_name}</bdi>],
          [
            t('Email'),
            email && (
              <>
                {email}{' '}
                {email_verified ? (
                  <Badge tone="good">{t('Confirmed')}</Badge>
                ) : (
                  ctx.sendsMail && <Badge tone="warn">{t('Not confirmed')}</Badge>
                )}
              </>
            ),
          ],
          [t('Role'), user.role],
          [t('Groups'), user.groups.join(', ')],
          [t('Invited by'), invited_by && (invited_by.name ?? t('a deleted account'))],
          [t('Joined'), <RelativeTime at={user.approved_at ?? user.created_at} />],
          [t('Membership ends'), user.expires_at && <Time at={user.expires_at} />],
          [
            t('House rules'),
            ctx.settings.HOUSE_RULES && (
              <a href={RULES_PATH}>
                {user.rules_version === currentRulesVersion(ctx) ? t('Accepted') : t('Read the rules')}
              </a>
            ),
          ],
        ]}
      />
      {pending_role && (
        <p class="alert warn">
          {t("You'll get the {role} role when you confirm {email}. You lose it if you confirm another email.", {
            role: pending_role,
            email,
          })}
        </p>
      )}
      {pending_email && <PendingEmail email={pending_email} />}
      <div class="row">
        <FormDialog
          action="/account/profile"
          triggerLabel={t('Edit')}
          title={t('Change your username or email')}
          submitLabel={t('Save')}
        >
          <UsernameField value={name} />
          <p class="muted small">
            {t('If an app knows your username, it stays reserved for you after you change it.')}
          </p>
          <EmailField value={pending_email ?? email} optional={!email} />
          <input type="hidden" name="shown_email" value={pending_email ?? email} />
          {hasPassword && <CurrentPasswordField />}
        </FormDialog>
        <FormDialog
          action="/account/display-name"
          triggerLabel={t('Display name')}
          title={t('Change your display name')}
          submitLabel={t('Save')}
        >
          <DisplayNameField value={user.display_name} />
        </FormDialog>
        <FormDialog
          action="/account/password"
          triggerLabel={hasPassword ? t('Change password') : t('Add a password')}
          title={hasPassword ? t('Change your password') : t('Add a password')}
          submitLabel={t('Set password')}
        >
          {hasPassword ? <CurrentPasswordField username={name} /> : <UsernameHint username={name} />}
          <NewPasswordField label={t('New password')} />
        </FormDialog>
        {email && !email_verified && !pending_email && ctx.sendsMail && (
          <ActionButton action="/account/confirmation">{t('Confirm your email')}</ActionButton>
        )}
      </div>
    </Card>
  );
}

function AddEmailCard({ user, hasPassword }: { user: User; hasPassword: boolean }) {
  const { t } = usePage();
  return (
    <section class="card" id="email">
      <h2>{t('Add your email')}</h2>
      <Form action="/account/email">
        <EmailField />
        {hasPassword && <CurrentPasswordField username={user.name} />}
        <SubmitButton>{t('Add email')}</SubmitButton>
      </Form>
    </section>
  );
}

function DataCard({ name, hasPassword }: { name: string; hasPassword: boolean }) {
  const { t } = usePage();
  return (
    <Card title={t('Your data')}>
      <p class="muted">{t('Download a copy of your data, or delete your account.')}</p>
      <div class="row">
        <a class="button" href="/account/export">
          {t('Download')}
        </a>
        <FormDialog
          action="/account/delete"
          triggerLabel={t('Delete account')}
          title={t('Delete your account?')}
          submitLabel={t('Delete my account')}
          danger
        >
          <p class="muted">
            {t(
              'This permanently deletes your account, including your username and email. Your unused invites will stop working. People you invited keep their accounts.',
            )}
          </p>
          {hasPassword && <CurrentPasswordField username={name} />}
        </FormDialog>
      </div>
    </Card>
  );
}

export const accountExportPage: Page = {
  path: '/account/export',
  view: async ({ ctx, caller, c }) =>
    download(c, 'account.json', 'application/json', JSON.stringify(await exportAccount(ctx, caller), null, 2)),
};

export const accountPage = (settings: Settings): Page => ({
  path: '/account',
  async view({ ctx, t, caller }) {
    const [user, security, passkeys, sessions, discordLink] = await Promise.all([
      getMe(ctx, caller),
      getSecurity(ctx, caller),
      listPasskeys(ctx, caller),
      listSessions(ctx, caller),
      hasLinking(settings) && getLinkDetails(ctx, caller),
    ]);
    return (
      <Layout title={t('Your account')} width="medium">
        <PageHeading title={t('Your account')} />
        {!user.email && !user.pending_email && <AddEmailCard user={user} hasPassword={security.password} />}
        <ProfileCard user={user} hasPassword={security.password} />
        <TwoFactorCard user={user} security={security} passkeys={passkeys} />
        {hasUsage(user) && (
          <Card title={t('Usage')}>
            <UsageBars user={user} />
          </Card>
        )}
        {discordLink && <DiscordCard user={user} discordLink={discordLink} logsIn={security.discord_login} />}
        <SessionsCard sessions={sessions} />
        <DataCard name={user.name} hasPassword={security.password} />
      </Layout>
    );
  },
  actions: {
    ...discordActions(settings),
    ...sessionActions,
    ...twoFactorActions,
    async '/profile'({ ctx, t, caller }, form) {
      // An email that they did not touch is left out, so that a pending one is not requested again.
      const { email, shown_email } = form.values;
      await updateProfile(
        ctx,
        caller,
        form.parse(profileInput, (email ?? '') === (shown_email ?? '') ? { email: undefined } : {}),
      );
      return redirect('/account', t('Saved.'));
    },
    async '/email'({ ctx, t, caller }, form) {
      await updateProfile(ctx, caller, form.parse(profileInput.required({ email: true })));
      return redirect('/account', t('Saved.'));
    },
    async '/display-name'({ ctx, t, caller }, form) {
      await updateProfile(ctx, caller, parseInput(profileInput, { display_name: form.values.display_name ?? null }));
      return redirect('/account', t('Saved.'));
    },
    async '/cancel-email-change'({ ctx, t, caller }) {
      await cancelPendingEmail(ctx, caller);
      return redirect('/account', t('Your email stays as it was.'));
    },
    async '/password'({ ctx, t, caller }, form) {
      await changePassword(ctx, caller, form.parse(changePasswordInput));
      return redirect('/account', t("Your password was changed, and you've been logged out on other devices."));
    },
    async '/confirmation'({ ctx, t, caller }) {
      await resendConfirmation(ctx, caller);
      return redirect('/account', t('The email is on its way.'));
    },
    async '/delete'({ ctx, t, caller, c }, form) {
      await deleteOwnAccount(ctx, caller, form.parse(currentPasswordInput));
      clearSessionCookies(c);
      return redirect('/', t('Your account was deleted.'));
    },
  },
});
