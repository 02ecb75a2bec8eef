import type { User } from '../../core/accounts/shapes.ts';
import { requestLinkCode, unlinkDiscord } from '../../core/discord-accounts/link.ts';
import type { LinkDetails } from '../../core/discord-accounts/link-details.ts';
import { requestServerInvite } from '../../core/discord-accounts/server-invites.ts';
import { hasLinking, joinMode } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Action } from '../ui/form.tsx';
import { JoinSteps } from './join-steps.tsx';

export function DiscordCard({ user, offer }: { user: User; offer: LinkDetails }) {
  const { t } = useScene();
  return (
    <section class="card">
      <h2>{t('Discord')}</h2>
      {user.discord ? (
        <div class="row spread">
          <p>{t('Linked to {name}.', user.discord)}</p>
          <Ask
            action="/account/unlink"
            label={t('Unlink')}
            question={t('Unlink Discord?')}
            confirm={t('Unlink account')}
            danger
          >
            <p class="muted">{t('Your Discord account will lose the member role and access to /invite.')}</p>
          </Ask>
        </div>
      ) : offer.code ? (
        <JoinSteps {...offer} code={offer.code} path="/account" />
      ) : (
        <div class="row spread">
          <p class="muted">{t('Link your account to use /invite in the server.')}</p>
          <Action action="/account/link">{t('Link Discord')}</Action>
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
