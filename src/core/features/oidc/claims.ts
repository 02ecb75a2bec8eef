import type { ClaimMapping } from '../../model/apps/claim-mapping.ts';
import { mappedClaims } from '../../model/apps/claim-mapping.ts';
import { roleAndGroups } from '../../model/groups/membership.ts';
import type { RecordedMethod } from '../../model/sessions/sessions.sql.ts';
import type { User } from '../../model/users/shapes.ts';

export const SCOPES = ['openid', 'profile', 'email', 'groups', 'offline_access'];

export const scopesIn = (scope: string): string[] => scope.split(' ').filter(Boolean);

/** The scopes that we know among these, as they are stored. Apps ask for others, which are ignored. */
export const storedScope = (requested: string): string =>
  ` ${SCOPES.filter((scope) => scopesIn(requested).includes(scope)).join(' ')} `;

/** What an app is told about a member. The ID token and userinfo hold the same. */
export function memberClaims(user: User, scope: string, mapping: ClaimMapping): Record<string, unknown> {
  const has = (name: string) => scopesIn(scope).includes(name);
  return {
    ...mappedClaims(mapping, user),
    sub: user.id,
    ...(has('profile') && { preferred_username: user.name, name: user.display_name ?? user.name }),
    // Some apps link accounts by email, so one that is unconfirmed could hand over somebody else's.
    ...(has('email') && user.email_verified && { email: user.email, email_verified: true }),
    ...(has('groups') && { groups: roleAndGroups(user) }),
  };
}

/** RFC 8176's names. It has none for a login through another provider. */
const AMR: Record<RecordedMethod, string> = {
  password: 'pwd',
  discord: 'discord',
  passkey: 'hwk',
  'security key': 'hwk',
  'synced key': 'swk',
  totp: 'otp',
  'recovery code': 'otp',
};

/** A session from before methods were recorded was opened by a password. */
export function amrOf(recorded: RecordedMethod[] | null): string[] {
  const methods = recorded ?? ['password'];
  const isMultiFactor = methods.filter((method) => method !== 'synced key').length > 1 || methods.includes('passkey');
  return [...methods.map((method) => AMR[method]), ...(isMultiFactor ? ['mfa'] : [])];
}
