import type { User } from '../../core/accounts/shapes.ts';
import { requestLinkCode, unlinkDiscord } from '../../core/discord-accounts/link.ts';
import type { LinkDetails } from '../../core/discord-accounts/link-details.ts';
import { requestServerInvite } from '../../core/discord-accounts/server-invites.ts';
import { hasLinking, joinMode } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { DiscordJoinSteps } from './join-steps.tsx';

export function DiscordCard({ user, discordLink }: { user: User; discordLink: LinkDetails }) {
  const { t } = usePage();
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
  ...(joinMode(settings) === 'invite' && {
    async '/server-invite'({ ctx, t, caller }) {
      await requestServerInvite(ctx, caller);
      return redirect('/account', t('Creating a new server invite. Reload this page in a moment.'));
    },
  }),
});
