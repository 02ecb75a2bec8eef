import type { LinkDetails } from '../../core/discord-accounts/link-details.ts';
import { joinMode, oneClickUrl, serverInviteUrl, verifyCommand } from '../../settings/discord.ts';
import { useScene } from '../scene.ts';
import { Action } from '../ui/form.tsx';
import { Copyable } from '../ui/parts.tsx';

/** How to get into the server and link. `path` is the page that takes a request for a new server invite. */
export function JoinSteps({ code, serverInvite, path }: LinkDetails & { code: string; path: string }) {
  const { ctx, t } = useScene();
  const mode = joinMode(ctx.settings);
  const usable = serverInvite && !serverInvite.isExpired && serverInviteUrl(serverInvite.code);
  const url = mode === 'oauth' ? oneClickUrl(ctx.settings, code) : usable;
  return (
    <div class="stack snug">
      {mode === 'invite' && !usable && (
        <p class="muted small">
          {serverInvite
            ? t('Your server invite has expired.')
            : t("You don't have a server invite yet. A new one can take a moment to appear.")}
        </p>
      )}
      {mode !== 'off' && (
        <div class="row">
          {url && (
            <a class="button primary" href={url}>
              {t('Join the Discord server')}
            </a>
          )}
          {mode === 'invite' && <Action action={`${path}/server-invite`}>{t('Get a new server invite')}</Action>}
        </div>
      )}
      <p class="muted small">
        {mode === 'oauth'
          ? t("If you're already in the server, run this command there instead:")
          : t('Then run this command in the server to link your account:')}
      </p>
      <Copyable label={t('Discord command')} value={verifyCommand(code)} />
    </div>
  );
}
