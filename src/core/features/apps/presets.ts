// What Guestlist knows about particular apps. docs/app-recipes.md says where each fact was checked.

import { phrase } from '../../../wording/translate.ts';
import type { ClaimMapping } from '../../model/apps/claim-mapping.ts';

export interface Preset {
  name: string;
  /** In these, {url} is the app's own URL with no trailing slash. */
  redirect_uris: string[];
  post_logout_redirect_uris?: string[];
  backchannel_logout_uri?: string;
  /** A URL that starts a login at once. Without one, members are sent to {url}. */
  launch_url?: string;
  claims?: ClaimMapping;
  /** What surprises people about it. Its page in the console shows each. */
  cautions?: string[];
  /** Where in the app the settings go, in its own words. */
  location: string;
  /**
   * What to paste, as the app's own name for each field and its value. A value can use {url}, {issuer}, {client_id} and
   * {client_secret}, and the endpoints are {issuer}/oauth/authorize, token, userinfo, jwks and logout.
   */
  settings: [field: string, value: string][];
}

/** Forgejo is a fork of Gitea, and kept its form. */
const FORGE = {
  launch_url: '{url}/user/oauth2/guestlist',
  redirect_uris: ['{url}/user/oauth2/guestlist/callback'],
  location: 'Site Administration > Identity & Access > Authentication Sources > Add Authentication Source',
  settings: [
    ['Authentication Type', 'OAuth2'],
    ['Authentication Name', 'guestlist'],
    ['OAuth2 Provider', 'OpenID Connect'],
    ['Client ID (Key)', '{client_id}'],
    ['Client Secret', '{client_secret}'],
    ['OpenID Connect Auto Discovery URL', '{issuer}/.well-known/openid-configuration'],
    // Without offline_access, Gitea's user sync would disable a member who had only logged out of Guestlist.
    ['Additional Scopes', 'openid profile email groups offline_access'],
    ['Claim name providing group names for this source', 'groups'],
    ['Group Claim value for administrator users', 'admin'],
  ],
} satisfies Omit<Preset, 'name'>;

export const PRESETS = {
  zipline: {
    name: 'Zipline',
    redirect_uris: ['{url}/api/auth/oauth/oidc'],
    location: 'Environment variables',
    settings: [
      ['FEATURES_OAUTH_REGISTRATION', 'true'],
      ['OAUTH_OIDC_CLIENT_ID', '{client_id}'],
      ['OAUTH_OIDC_CLIENT_SECRET', '{client_secret}'],
      ['OAUTH_OIDC_AUTHORIZE_URL', '{issuer}/oauth/authorize'],
      ['OAUTH_OIDC_TOKEN_URL', '{issuer}/oauth/token'],
      ['OAUTH_OIDC_USERINFO_URL', '{issuer}/oauth/userinfo'],
      ['OAUTH_OIDC_REDIRECT_URI', '{url}/api/auth/oauth/oidc'],
    ],
  },
  immich: {
    name: 'Immich',
    launch_url: '{url}/auth/login?autoLaunch=1',
    redirect_uris: ['{url}/auth/login', '{url}/user-settings', 'app.immich:///oauth-callback'],
    backchannel_logout_uri: '{url}/api/oauth/backchannel-logout',
    cautions: [
      phrase(
        "Current versions apply the role at every login. So Immich's own owner stops being its admin, unless they are an admin here.",
      ),
      phrase('A member named "admin" collides with the first account in this app, so keep that username from members.'),
    ],
    claims: { immich_role: { map: { admin: 'admin' }, default: 'user' }, immich_quota: 'quota_gib' },
    location: 'Administration > Settings > Authentication Settings > OAuth',
    settings: [
      ['Issuer URL', '{issuer}'],
      ['Client ID', '{client_id}'],
      ['Client Secret', '{client_secret}'],
      ['Scope', 'openid email profile'],
      ['Role Claim', 'immich_role'],
      ['Storage Quota Claim', 'immich_quota'],
    ],
  },
  forgejo: { name: 'Forgejo', ...FORGE },
  gitea: {
    name: 'Gitea',
    ...FORGE,
    post_logout_redirect_uris: ['{url}/'],
    cautions: [
      phrase(
        "Never set ACCOUNT_LINKING to auto in Gitea. A member could then take any account that has their username or email, even Gitea's own admin.",
      ),
      phrase('Turn on user synchronization for this source in Gitea, or it never learns of a suspension.'),
      phrase(
        "A suspended member keeps their session, tokens and SSH keys until Gitea's nightly user sync, for up to 25 hours. A demoted admin stays one there until they log in again.",
      ),
      phrase(
        'That sync also disables a member who has logged out everywhere or changed their password, until they log in to Gitea again.',
      ),
      phrase(
        'Gitea answers 500 to a member whose username it does not accept, such as one that ends in an underscore.',
      ),
    ],
  },
  grafana: {
    name: 'Grafana',
    launch_url: '{url}/login/generic_oauth',
    cautions: [
      phrase('A member named "admin" collides with the first account in this app, so keep that username from members.'),
    ],
    redirect_uris: ['{url}/login/generic_oauth'],
    post_logout_redirect_uris: ['{url}/login'],
    claims: { grafana_role: { map: { admin: 'Admin', moderator: 'Editor' }, default: 'Viewer' } },
    location: 'grafana.ini > [auth.generic_oauth]',
    settings: [
      ['enabled', 'true'],
      ['name', 'Guestlist'],
      ['client_id', '{client_id}'],
      ['client_secret', '{client_secret}'],
      ['scopes', 'openid profile email groups'],
      ['auth_url', '{issuer}/oauth/authorize'],
      ['token_url', '{issuer}/oauth/token'],
      ['api_url', '{issuer}/oauth/userinfo'],
      ['use_pkce', 'true'],
      ['use_refresh_token', 'true'],
      ['login_attribute_path', 'preferred_username'],
      ['groups_attribute_path', 'groups'],
      ['role_attribute_path', 'grafana_role'],
      ['signout_redirect_url', '{issuer}/oauth/logout?client_id={client_id}&post_logout_redirect_uri={url}/login'],
    ],
  },
  outline: {
    name: 'Outline',
    redirect_uris: ['{url}/auth/oidc.callback'],
    post_logout_redirect_uris: ['{url}'],
    cautions: [
      phrase(
        'Outline checks a member only when a page loads, and not in the first hour after a login. It never checks a session from its own passkeys or email links.',
      ),
    ],
    location: 'Environment variables',
    settings: [
      ['OIDC_ISSUER_URL', '{issuer}'],
      ['OIDC_CLIENT_ID', '{client_id}'],
      ['OIDC_CLIENT_SECRET', '{client_secret}'],
      ['OIDC_SCOPES', 'openid profile email'],
      ['OIDC_DISPLAY_NAME', 'Guestlist'],
    ],
  },
  nextcloud: {
    name: 'Nextcloud',
    // Which one Nextcloud sends depends on whether it has pretty URLs. It answers at /index.php either way.
    redirect_uris: ['{url}/apps/user_oidc/code', '{url}/index.php/apps/user_oidc/code'],
    post_logout_redirect_uris: ['{url}/'],
    backchannel_logout_uri: '{url}/index.php/apps/user_oidc/backchannel-logout/guestlist',
    // user_oidc ignores a quota that is not a string.
    claims: { quota: 'quota_bytes_text' },
    location: 'Administration settings > OpenID Connect > Register new provider',
    settings: [
      ['Identifier', 'guestlist'],
      ['Client ID', '{client_id}'],
      ['Client secret', '{client_secret}'],
      ['Discovery endpoint', '{issuer}/.well-known/openid-configuration'],
      ['Scope', 'openid profile email groups'],
      ['User ID mapping', 'sub'],
      // When on, this hashes group ids too, so the admin role would miss Nextcloud's admin group.
      ['Use unique user ID', 'Off'],
      ['Use group provisioning', 'On'],
      ['Send ID token hint on logout', 'On'],
    ],
  },
  'cloudflare-access': {
    name: 'Cloudflare Access',
    // Here {url} is the team domain, https://<team>.cloudflareaccess.com.
    redirect_uris: ['{url}/cdn-cgi/access/callback'],
    // A mapped claim is sent whichever scopes Access asks for.
    claims: { guestlist_groups: 'groups' },
    location: 'Zero Trust > Integrations > Identity providers > Add new identity provider > OpenID Connect',
    settings: [
      ['Name', 'Guestlist'],
      ['Client ID', '{client_id}'],
      ['Client secret', '{client_secret}'],
      ['Auth URL', '{issuer}/oauth/authorize'],
      ['Token URL', '{issuer}/oauth/token'],
      ['Certificate URL', '{issuer}/oauth/jwks'],
      ['Proof of Key Exchange (PKCE)', 'On'],
      ['OIDC Claims', 'guestlist_groups'],
    ],
  },
} satisfies Record<string, Preset>;

export type PresetId = keyof typeof PRESETS;
