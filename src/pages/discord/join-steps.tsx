import type { LinkDetails } from '../../core/features/discord-accounts/link-details.ts';
import { joinMode, oneClickUrl, serverInviteUrl, verifyCommand } from '../../settings/discord.ts';
import { usePage } from '../page-context.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { ActionButton } from '../ui/form.tsx';

/** Explains how to join the Discord server and link an account. `path` is the page with the `/server-invite` action. */
export function DiscordJoinSteps({ code, serverInvite, path }: LinkDetails & { code: string; path: string }) {
  const { ctx, t } = usePage();
  const mode = joinMode(ctx.settings);
  const inviteUrl = serverInvite && !serverInvite.isExpired && serverInviteUrl(serverInvite.code);
  const url = mode === 'oauth' ? oneClickUrl(ctx.settings, code) : inviteUrl;
  return (
    <div class="stack gap-medium">
      {mode === 'invite' && !inviteUrl && (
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
          {mode === 'invite' && (
            <ActionButton action={`${path}/server-invite`}>{t('Get a new server invite')}</ActionButton>
          )}
        </div>
      )}
      <p class="muted small">
        {mode === 'oauth'
          ? t("If you're already in the server, run this command there instead:")
          : t('Then run this command in the server to link your account:')}
      </p>
      <CopyField label={t('Discord command')} value={verifyCommand(code)} />
    </div>
  );
}
