import { currentPasswordInput } from '../../core/features/accounts/sensitive-change.ts';
import { requestLinkCode, unlinkDiscord } from '../../core/features/discord-accounts/link.ts';
import type { LinkDetails } from '../../core/features/discord-accounts/link-details.ts';
import { requestServerInvite } from '../../core/features/discord-accounts/server-invites.ts';
import { disableDiscordLogin, enableDiscordLogin } from '../../core/features/sessions/discord-login.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { hasLinking, joinMode } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { SensitiveActionButton } from '../member/add-factor.tsx';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { DiscordJoinSteps } from './join-steps.tsx';

function DiscordLogin({ user, logsIn }: { user: User; logsIn: boolean }) {
  const { t } = usePage();
  return (
    <div class="row space-between">
      <p class="muted">{logsIn ? t('Discord login is on.') : t('Discord login is off.')}</p>
      {logsIn ? (
        <ActionButton action="/account/discord-login-off">{t('Turn off Discord login')}</ActionButton>
      ) : (
        <SensitiveActionButton user={user} action="/account/discord-login-on" label={t('Turn on Discord login')} />
      )}
    </div>
  );
}

export function DiscordCard({ user, discordLink, logsIn }: { user: User; discordLink: LinkDetails; logsIn: boolean }) {
  const { ctx, t } = usePage();
  return (
    <section class="card">
      <h2>{t('Discord')}</h2>
      {user.discord ? (
        <div class="row space-between">
          <p>{t('Linked to {name}.', user.discord)}</p>
          <FormDialog
            action="/account/unlink"
            triggerLabel={t('Unlink')}
            title={t('Unlink Discord?')}
            submitLabel={t('Unlink account')}
            danger
          >
            <p class="muted">{t('Your Discord account will lose the member role and access to /invite.')}</p>
          </FormDialog>
        </div>
      ) : discordLink.code ? (
        <DiscordJoinSteps {...discordLink} code={discordLink.code} path="/account" />
      ) : (
        <div class="row space-between">
          <p class="muted">{t('Link your account to use /invite in the server.')}</p>
          <ActionButton action="/account/link">{t('Link Discord')}</ActionButton>
        </div>
      )}
      {user.discord && ctx.settings.DISCORD_LOGIN && <DiscordLogin user={user} logsIn={logsIn} />}
    </section>
  );
}

export const discordActions = (settings: Settings): Page['actions'] => ({
  ...(hasLinking(settings) && {
    async '/link'({ ctx, caller }) {
      await requestLinkCode(ctx, caller);
      return redirect('/account');
    },
    async '/unlink'({ ctx, t, caller }) {
      await unlinkDiscord(ctx, caller);
      return redirect('/account', t('Your Discord account was unlinked.'));
    },
  }),
  ...(settings.DISCORD_LOGIN && {
    async '/discord-login-on'({ ctx, t, caller }, form) {
      await enableDiscordLogin(ctx, caller, form.parse(currentPasswordInput));
      return redirect('/account', t('Saved.'));
    },
    async '/discord-login-off'({ ctx, t, caller }) {
      await disableDiscordLogin(ctx, caller);
      return redirect('/account', t('Saved.'));
    },
  }),
  ...(joinMode(settings) === 'invite' && {
    async '/server-invite'({ ctx, t, caller }) {
      await requestServerInvite(ctx, caller);
      return redirect('/account', t('Creating a new server invite. Reload this page in a moment.'));
    },
  }),
});
