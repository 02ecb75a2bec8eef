import type { Context } from '../../core/engine/context.ts';
import { secretKeyFingerprint } from '../../core/engine/secrets.ts';
import { passkeysWork } from '../../core/features/credentials/relying-party.ts';
import { countTotpSecretsByKey } from '../../core/features/credentials/totp-secrets.ts';
import { selectSecretKeyFingerprint } from '../../core/features/site-settings/secret-key.ts';
import { pluralize } from '../terminal.ts';
import type { Report } from './report.ts';

/** Advice about logging in, and a check that every TOTP secret can still be read. */
export async function checkSecurity(report: Report, ctx: Context): Promise<void> {
  const { settings } = ctx;
  if (!settings.REFUSE_COMMON_PASSWORDS)
    report.note('Passwords', 'Set REFUSE_COMMON_PASSWORDS=true, so that nobody can choose one such as "password1".');
  if (!passkeysWork(settings))
    report.note(
      'Passkeys',
      'None works on an IP address, not even one that a member already has. Set PUBLIC_URL to a host name, such as http://localhost:8787.',
    );

  const workerKeyId = await ctx.db.read(selectSecretKeyFingerprint());
  const earlierIds = settings.PREVIOUS_SECRET_KEY.map(secretKeyFingerprint);
  for (const { keyId, count } of await countTotpSecretsByKey(ctx)) {
    if (workerKeyId === undefined || keyId === workerKeyId) continue;
    const found = `An earlier key still encrypts ${pluralize(count, 'TOTP secret')}.`;
    if (earlierIds.includes(keyId))
      report.note('PREVIOUS_SECRET_KEY', `${found} The Worker is moving them to SECRET_KEY.`);
    else
      await report.check('PREVIOUS_SECRET_KEY', async () => [
        `${found} List that key here, or those members need a recovery code or a reset.`,
      ]);
  }
}
