import type { SQL } from 'drizzle-orm';
import { Refusal } from '../../../refusal.ts';
import type { Rule } from '../../engine/rule.ts';

/** The error codes of OAuth 2.0 and OpenID Connect that Guestlist gives. */
export type OAuthErrorCode =
  | 'invalid_request'
  | 'invalid_client'
  | 'invalid_grant'
  | 'invalid_scope'
  | 'invalid_token'
  | 'unauthorized_client'
  | 'unsupported_grant_type'
  | 'unsupported_response_type'
  | 'request_not_supported'
  | 'request_uri_not_supported'
  | 'registration_not_supported'
  | 'login_required'
  | 'consent_required'
  | 'interaction_required'
  | 'access_denied';

/** A refusal for an app to read. Its description is for developers, and is not translated. */
export class OAuthError extends Refusal {
  readonly error: OAuthErrorCode;

  constructor(error: OAuthErrorCode, description: string) {
    super(error === 'invalid_client' || error === 'invalid_token' ? 'UNAUTHENTICATED' : 'VALIDATION_FAILED', {
      message: description,
    });
    this.error = error;
  }
}

export const oauthRule = (condition: SQL | boolean, error: OAuthErrorCode, description: string): Rule => ({
  condition,
  refusal: () => new OAuthError(error, description),
});
