import { resendConfirmation } from '../../core/accounts/confirm.ts';
import { deleteOwnAccount } from '../../core/accounts/delete.ts';
import { exportAccount } from '../../core/accounts/export.ts';
import { getMe } from '../../core/accounts/get.ts';
import { changePassword, changePasswordInput } from '../../core/accounts/password.ts';
import { profileInput, updateProfile } from '../../core/accounts/profile.ts';
import { currentPasswordInput } from '../../core/accounts/reauthenticate.ts';
import type { User } from '../../core/accounts/shapes.ts';
import { getLinkDetails } from '../../core/discord-accounts/link-details.ts';
import { listSessions } from '../../core/sessions/manage.ts';
import { forgetSession } from '../../http/caller.ts';
import { hasLinking } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { DiscordCard, discordActions } from '../discord/account.tsx';
import { download } from '../download.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { CurrentPasswordField, EmailField, NameField, NewPasswordField } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { Layout } from '../ui/layout.tsx';
import { Badge, Card, Facts, Heading, Since } from '../ui/parts.tsx';
import { hasUsage, UsageBars } from '../ui/quota.tsx';
import { SessionsCard, sessionActions } from './sessions.tsx';

function ProfileCard({ user }: { user: User }) {
  const { ctx, t } = useScene();
  const { name, email, email_verified, invited_by } = user;
  return (
    <Card title={t('Profile')}>
      <Facts
        facts={[
          [t('Username'), name],
          [
            t('Email'),
            <>
              {email}{' '}
              {email_verified ? (
                <Badge tone="good">{t('Confirmed')}</Badge>
              ) : (
                ctx.sendsMail && <Badge tone="warn">{t('Not confirmed')}</Badge>
              )}
            </>,
          ],
          [t('Role'), user.role],
          [t('Invited by'), invited_by && (invited_by.name ?? t('a deleted account'))],
          [t('Joined'), <Since at={user.approved_at ?? user.created_at} />],
        ]}
      />
      <div class="row">
        <Ask
          action="/account/profile"
          label={t('Edit')}
          question={t('Change your username or email')}
          confirm={t('Save')}
        >
          <NameField value={name} />
          <EmailField value={email} />
          <CurrentPasswordField />
        </Ask>
        <Ask
          action="/account/password"
          label={t('Change password')}
          question={t('Change your password')}
          confirm={t('Set password')}
        >
          <input type="text" hidden value={name} autocomplete="username" />
          <CurrentPasswordField />
          <NewPasswordField label={t('New password')} />
        </Ask>
        {!email_verified && ctx.sendsMail && <Action action="/account/confirmation">{t('Confirm your email')}</Action>}
      </div>
    </Card>
  );
}

function DataCard() {
  const { t } = useScene();
  return (
    <Card title={t('Your data')}>
      <p class="muted">{t('Download a copy of your data, or delete your account.')}</p>
      <div class="row">
        <a class="button" href="/account/export">
          {t('Download')}
        </a>
        <Ask
          action="/account/delete"
          label={t('Delete account')}
          question={t('Delete your account?')}
          confirm={t('Delete my account')}
          danger
        >
          <p class="muted">
            {t(
              'This permanently deletes your account, including your username and email. Your unused invites will stop working. People you invited keep their accounts.',
            )}
          </p>
          <CurrentPasswordField />
        </Ask>
      </div>
    </Card>
  );
}

export const exportPage: Page = {
  path: '/account/export',
  view: async ({ ctx, caller, c }) =>
    download(c, 'account.json', 'application/json', JSON.stringify(await exportAccount(ctx, caller), null, 2)),
};

export const accountPage = (settings: Settings): Page => ({
  path: '/account',
  async view({ ctx, t, caller }) {
    const [user, sessions, offer] = await Promise.all([
      getMe(ctx, caller),
      listSessions(ctx, caller),
      hasLinking(settings) && getLinkDetails(ctx, caller),
    ]);
    return (
      <Layout title={t('Your account')} width="medium">
        <Heading title={t('Your account')} />
        <ProfileCard user={user} />
        {hasUsage(user) && (
          <Card title={t('Usage')}>
            <UsageBars user={user} />
          </Card>
        )}
        {offer && <DiscordCard user={user} offer={offer} />}
        <SessionsCard sessions={sessions} />
        <DataCard />
      </Layout>
    );
  },
  actions: {
    ...discordActions(settings),
    ...sessionActions,
    async '/profile'({ ctx, t, caller }, form) {
      await updateProfile(ctx, caller, form.parse(profileInput));
      return redirect('/account', t('Saved.'));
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
      forgetSession(c);
      return redirect('/', t('Your account was deleted.'));
    },
  },
});
