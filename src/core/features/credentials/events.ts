import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

type Factor = { factor: 'passkey' | 'totp'; passkey_id?: string };

export const FactorSetupStarted = defineEvent('user.factor_setup_started', {
  label: phrase('Two-factor setup started'),
  routine: true,
}).withData<Factor>();

export const FactorAdded = defineEvent('user.factor_added', {
  label: phrase('Second factor added'),
}).withData<Factor>();

export const FactorRemoved = defineEvent('user.factor_removed', {
  label: phrase('Second factor removed'),
}).withData<Factor>();

export const PasskeyRenamed = defineEvent('user.passkey_renamed', { label: phrase('Passkey renamed') }).withData<{
  passkey_id: string;
}>();

export const RecoveryCodeUsed = defineEvent('user.recovery_code_used', { label: phrase('Recovery code used') });

export const RecoveryCodesReplaced = defineEvent('user.recovery_codes_replaced', {
  label: phrase('Recovery codes replaced'),
});

export const TwoFactorReset = defineEvent('user.two_factor_reset', {
  label: phrase('Two-factor authentication reset'),
}).withData<{ by_password_reset?: boolean }>();

export const DiscordLoginChanged = defineEvent('user.discord_login_changed', {
  label: phrase('Discord login turned on or off'),
  needsDiscord: true,
}).withData<{ enabled: boolean }>();
