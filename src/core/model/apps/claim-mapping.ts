// The claims that an admin adds for one app, such as its own name for a role.

import * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import { GROUP_NAME, roleAndGroups } from '../groups/membership.ts';
import type { User } from '../users/shapes.ts';

const GIB = 1024 ** 3;

/** A source that gives undefined leaves its claim out. */
const SOURCES = {
  username: (user: User) => user.name,
  name: (user: User) => user.display_name ?? user.name,
  role: (user: User) => user.role,
  groups: roleAndGroups,
  quota_bytes: (user: User) => user.quota?.max_bytes ?? undefined,
  quota_bytes_text: (user: User) => user.quota?.max_bytes?.toString(),
  quota_gib: (user: User) => (user.quota?.max_bytes == null ? undefined : user.quota.max_bytes / GIB),
};

/** Protocols and scopes give these their meaning. */
const RESERVED =
  /^(iss|sub|aud|exp|nbf|iat|jti|sid|nonce|auth_time|acr|amr|azp|at_hash|c_hash|cnf|typ|events|scope|client_id|active|email|email_verified|name|preferred_username|groups|__proto__)$/;

const MAPPING = phrase(
  'Use a JSON object that maps each claim to username, name, role, groups, quota_bytes, quota_bytes_text or quota_gib, or to { "map": { "<role or group, in lowercase>": <value> }, "default": <value> }.',
);

const value = z.union([z.string().max(256), z.number(), z.boolean()]);

const source = z.union(
  [
    z.enum(Object.keys(SOURCES) as (keyof typeof SOURCES)[]),
    z.strictObject({
      map: z.record(z.string().regex(GROUP_NAME), value).optional(),
      default: value.optional(),
    }),
  ],
  MAPPING,
);

export const claimMappingShape = z.record(z.string(), source, MAPPING);
export type ClaimMapping = z.output<typeof claimMappingShape>;

export const claimMappingInput = claimMappingShape
  .refine(
    (mapping) => Object.keys(mapping).every((name) => /^[!-~]{1,128}$/.test(name) && !RESERVED.test(name)),
    phrase("A claim's name can't have spaces, or be a standard one such as sub, email or groups."),
  )
  .refine((mapping) => JSON.stringify(mapping).length <= 4096, phrase('Use at most 4,096 characters of JSON.'));

/** In a `map`, the first key that is the member's role or one of their groups wins. */
export function mappedClaims(mapping: ClaimMapping, user: User): Record<string, unknown> {
  const own = roleAndGroups(user);
  const resolve = (from: ClaimMapping[string]) =>
    typeof from === 'string'
      ? SOURCES[from](user)
      : (Object.entries(from.map ?? {}).find(([key]) => own.includes(key))?.[1] ?? from.default);
  return Object.fromEntries(Object.entries(mapping).map(([name, from]) => [name, resolve(from)]));
}
