import type { Context } from '../../core/context.ts';
import { passkeysWork } from '../../core/credentials/relying-party.ts';
import { countTotpSecretsNotUnder } from '../../core/credentials/totp-secrets.ts';
import { selectSecretKeyFingerprint } from '../../core/site-settings/secret-key.ts';
import { pluralize } from '../terminal.ts';
import type { Report } from './report.ts';

/** Advice about logging in. None of it is a fault, so it never fails the command. */
export async function noteSecurity(report: Report, ctx: Context): Promise<void> {
  const { settings } = ctx;
  if (!settings.REFUSE_COMMON_PASSWORDS)
    report.note('Passwords', 'Set REFUSE_COMMON_PASSWORDS=true, so that nobody can choose one such as "password1".');
  if (!passkeysWork(settings))
    report.note('Passkeys', 'They need a host name. Set PUBLIC_URL to one, such as http://localhost:8787.');

  const workerKeyId = await ctx.db.read(selectSecretKeyFingerprint());
  const count = workerKeyId === undefined ? 0 : await countTotpSecretsNotUnder(ctx, workerKeyId);
  if (count)
    report.note(
      'PREVIOUS_SECRET_KEY',
      `An earlier key still encrypts ${pluralize(count, 'TOTP secret')}. The Worker moves them to SECRET_KEY while PREVIOUS_SECRET_KEY lists that key. Without it, those members need a recovery code or a reset.`,
    );
}
