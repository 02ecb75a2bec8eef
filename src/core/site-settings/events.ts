import { phrase } from '../../wording/translate.ts';
import { defineEvent } from '../events/define.ts';

export const SettingsUpdated = defineEvent('settings.updated', { label: phrase('Settings changed') }).withData<{
  invites_enabled?: boolean;
  open_registration?: boolean;
  referrals_enabled?: boolean;
  referral_hold?: number;
}>();
