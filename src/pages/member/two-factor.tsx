import { currentPasswordInput } from '../../core/features/accounts/sensitive-change.ts';
import type { Security } from '../../core/features/credentials/manage.ts';
import { replaceRecoveryCodes } from '../../core/features/credentials/manage.ts';
import type { Passkey } from '../../core/features/credentials/passkeys.ts';
import { removePasskey, renamePasskey, renamePasskeyInput } from '../../core/features/credentials/passkeys.ts';
import { removeTotp } from '../../core/features/credentials/totp.ts';
import type { User } from '../../core/model/users/shapes.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { Field } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { RecoveryCodes } from '../ui/recovery-codes.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AddFactorButtons, addFactorActions } from './add-factor.tsx';

const LastFactorNote = () => (
  <p class="muted">
    {usePage().t(
      'Removing your last passkey or app turns two-factor authentication off, and ends your recovery codes.',
    )}
  </p>
);

/** It shows nothing for an older passkey that has not been used since. */
function SyncBadge({ backed_up }: Pick<Passkey, 'backed_up'>) {
  const { t } = usePage();
  if (backed_up === null) return null;
  return backed_up ? <Badge tone="good">{t('Synced')}</Badge> : <Badge>{t('Not synced')}</Badge>;
}

function PasskeyRow({ id, name, logs_in_alone, backed_up, created_at, last_used_at }: Passkey) {
  const { t } = usePage();
  return (
    <li class="row space-between">
      <div class="grow">
        <p class="wrap">
          {name} <Badge>{logs_in_alone ? t('Passkey') : t('Security key')}</Badge> <SyncBadge backed_up={backed_up} />
        </p>
        <p class="muted small">
          {last_used_at ? t('Last used') : t('Added')} <RelativeTime at={last_used_at ?? created_at} />
        </p>
      </div>
      <div class="row">
        <FormDialog
          action={`/account/passkeys/${id}/rename`}
          triggerLabel={t('Rename')}
          title={t('Rename this passkey')}
          submitLabel={t('Save')}
        >
          <Field name="name" label={t('Passkey name')} value={name} maxlength={64} autocomplete="off" />
        </FormDialog>
        <FormDialog
          action={`/account/passkeys/${id}/remove`}
          triggerLabel={t('Remove')}
          title={t('Remove the passkey "{name}"?', { name })}
          submitLabel={t('Remove passkey')}
          danger
        >
          <LastFactorNote />
        </FormDialog>
      </div>
    </li>
  );
}

function TotpRow() {
  const { t } = usePage();
  return (
    <li class="row space-between">
      <p>{t('Authenticator app')}</p>
      <FormDialog
        action="/account/remove-totp"
        triggerLabel={t('Remove')}
        title={t('Remove your authenticator app?')}
        submitLabel={t('Remove app')}
        danger
      >
        <LastFactorNote />
      </FormDialog>
    </li>
  );
}

function RecoveryCodesRow({ left }: { left: number }) {
  const { t } = usePage();
  return (
    <li class="row space-between">
      <p>
        {t('Recovery codes left: {n}', { n: left })} {left < 3 && <Badge tone="warn">{t('Running out')}</Badge>}
      </p>
      <FormDialog
        action="/account/recovery-codes"
        triggerLabel={t('Replace')}
        title={t('Replace your recovery codes?')}
        submitLabel={t('Replace codes')}
      >
        <p class="muted">{t('You get ten new codes, and the old ones stop working.')}</p>
      </FormDialog>
    </li>
  );
}

export function TwoFactorCard({ user, security, passkeys }: { user: User; security: Security; passkeys: Passkey[] }) {
  const { ctx, t } = usePage();
  const status = user.two_factor ? <Badge tone="good">{t('On')}</Badge> : <Badge>{t('Off')}</Badge>;
  const [onlyKey, ...otherKeys] = passkeys.filter(({ logs_in_alone }) => logs_in_alone);
  const hasOtherWayIn = security.password || security.discord_login || otherKeys.length > 0;
  const dependsOnOneDevice = !hasOtherWayIn && onlyKey?.backed_up === false;
  return (
    <Card title={t('Two-factor authentication')} aside={status}>
      {user.two_factor ? (
        <ul class="list flush">
          {passkeys.map((passkey) => (
            <PasskeyRow {...passkey} />
          ))}
          {security.totp && <TotpRow />}
          <RecoveryCodesRow left={security.recovery_codes_left} />
        </ul>
      ) : (
        <p class="muted">{t("With a passkey or an authenticator app, your password alone can't log anyone in.")}</p>
      )}
      {security.provisional && ctx.sendsMail && (
        <p class="alert warn">
          {t(
            'Confirm your email. Until you do, whoever reads that mailbox can reset your password and remove these factors.',
          )}
        </p>
      )}
      {dependsOnOneDevice && (
        <p class="alert warn">
          {t("Your only way to log in is a passkey that isn't synced. Add another in case you lose its device.")}
        </p>
      )}
      {user.two_factor && !security.password && (
        <p class="muted small">
          {t('A recovery code works only together with a password. Add one in case you lose your passkeys.')}
        </p>
      )}
      <AddFactorButtons user={user} path="/account" hasTotp={security.totp} />
    </Card>
  );
}

export const twoFactorActions: Page['actions'] = {
  ...addFactorActions('/account'),
  async '/passkeys/:id/rename'({ ctx, t, caller, param }, form) {
    await renamePasskey(ctx, caller, param('id'), form.parse(renamePasskeyInput));
    return redirect('/account', t('Saved.'));
  },
  async '/passkeys/:id/remove'({ ctx, t, caller, param }) {
    await removePasskey(ctx, caller, param('id'));
    return redirect('/account', t('Passkey removed.'));
  },
  async '/remove-totp'({ ctx, t, caller }) {
    await removeTotp(ctx, caller);
    return redirect('/account', t('Authenticator app removed.'));
  },
  async '/recovery-codes'({ ctx, caller }, form) {
    const codes = await replaceRecoveryCodes(ctx, caller, form.parse(currentPasswordInput));
    return <RecoveryCodes codes={codes} continueUrl="/account" />;
  },
};
