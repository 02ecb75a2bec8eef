import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

type AboutApp = { app_id: string };

export const AppAuthorized = defineEvent('app.authorized', {
  label: phrase('Logged in to an app'),
  routine: true,
}).withData<AboutApp>();

export const TokenIssued = defineEvent('app.token_issued', {
  label: phrase('App token issued'),
  routine: true,
}).withData<AboutApp & { grant_type: 'authorization_code' | 'refresh_token' }>();

export const TokenRevoked = defineEvent('app.token_revoked', {
  label: phrase('App token revoked'),
  routine: true,
}).withData<AboutApp>();

export const TokenReplayed = defineEvent('app.token_replayed', {
  label: phrase('App login ended, as a token was used twice'),
}).withData<AboutApp & { grant_type: 'authorization_code' | 'refresh_token' }>();

export const OldLoginsEnded = defineEvent('app.old_logins_ended', {
  label: phrase('Oldest logins to an app ended'),
  routine: true,
}).withData<AboutApp>();

export const SigningKeyCreated = defineEvent('signing_key.created', { label: phrase('Signing key created') }).withData<{
  kid: string;
  replaces_all?: boolean;
}>();
