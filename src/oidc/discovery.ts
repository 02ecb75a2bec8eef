import { SCOPES } from '../core/features/oidc/claims.ts';
import type { Settings } from '../settings/schema.ts';

const WITH_SECRET = ['client_secret_basic', 'client_secret_post'];

export const discoveryDocument = ({ PUBLIC_URL: issuer }: Settings) => ({
  issuer,
  authorization_endpoint: `${issuer}/oauth/authorize`,
  token_endpoint: `${issuer}/oauth/token`,
  userinfo_endpoint: `${issuer}/oauth/userinfo`,
  jwks_uri: `${issuer}/oauth/jwks`,
  revocation_endpoint: `${issuer}/oauth/revoke`,
  introspection_endpoint: `${issuer}/oauth/introspect`,
  end_session_endpoint: `${issuer}/oauth/logout`,
  scopes_supported: SCOPES,
  response_types_supported: ['code'],
  response_modes_supported: ['query'],
  grant_types_supported: ['authorization_code', 'refresh_token'],
  subject_types_supported: ['public'],
  id_token_signing_alg_values_supported: ['RS256'],
  code_challenge_methods_supported: ['S256'],
  token_endpoint_auth_methods_supported: [...WITH_SECRET, 'none'],
  revocation_endpoint_auth_methods_supported: [...WITH_SECRET, 'none'],
  introspection_endpoint_auth_methods_supported: WITH_SECRET,
  prompt_values_supported: ['none', 'login', 'select_account'],
  claims_supported:
    'sub iss aud exp iat auth_time nonce sid amr preferred_username name email email_verified groups'.split(' '),
  claims_parameter_supported: false,
  request_parameter_supported: false,
  request_uri_parameter_supported: false,
  authorization_response_iss_parameter_supported: true,
  backchannel_logout_supported: true,
  backchannel_logout_session_supported: true,
});
