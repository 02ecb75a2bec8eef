// Adds what came with single sign-on to a community that `addCommunity` seeded, and lists the pages that read it.
import type Database from 'libsql';
import { DAY } from '../src/settings/duration.ts';
import { nthId, numberSeries } from './community.ts';

/** Each member gets a group, a passkey, answers, and two logins to the app with five tokens each. A third expire. */
export function addAppsAndFactors(database: Database.Database, appId: string, members: number): void {
  const [now, eachMember, member] = [Date.now(), numberSeries(members), nthId('i')];
  const steps = [
    `insert or ignore into groups values ('family', ${now}), ('crew', ${now})`,
    `${eachMember} insert into group_members select ${member}, iif(i % 2, 'family', 'crew') from n`,
    `${eachMember} insert into application_answers select ${member}, '[{"id":"why","label":"Why?","value":"A friend"}]' from n`,
    `${eachMember} insert into passkeys (id, user_id, name, credential_id, public_key, counter, transports, logs_in_alone, created_at)
      select ${member}, ${member}, 'Phone', hex(randomblob(16)), 'x', 0, '[]', true, ${now} from n`,
    `update users set display_name = 'Member ' || rowid, expires_at = iif(rowid % 3, null, ${now} + iif(rowid % 2, 30, -30) * ${DAY} + rowid)
            where name glob 'm0_*'`,
    `update users set last_active_at = ${now} where name glob 'm0_*' and rowid % 2`,
    'delete from sessions where user_id in (select id from users where last_active_at is null and display_name is not null)',
    `${numberSeries(members * 2)} insert into grants (id, app_id, user_id, session_id, auth_time, scope, redirect_uri, code_hash, redeemed, expires_at)
      select ${nthId('i', 6)}, '${appId}', ${nthId('(i + 1) / 2')}, ${nthId('(i + 1) / 2')}, ${now}, ' openid ', 'x', hex(randomblob(20)), true, ${now + 400 * DAY} from n`,
    `${numberSeries(members * 10)} insert into app_tokens (token_hash, grant_id, kind, scope, created_at, expires_at)
      select hex(randomblob(20)), ${nthId('(i + 4) / 5', 6)}, iif(i % 5, 'access', 'refresh'), ' openid ', ${now}, ${now + DAY} from n`,
  ];
  database.exec(`pragma cache_size = -400000; begin; ${steps.join(';\n')}; commit`);
  database.exec('pragma cache_size = -2000; pragma wal_checkpoint(truncate)');
}

/** What an admin can GET. `id` is a member. Paths under /api/v3 are the API's, and the others are pages. */
export const appsAndFactorsPaths = (id: string, appId: string): [name: string, path: string][] => [
  ...[
    '/apps',
    '/account',
    '/admin/apps/new',
    '/admin/members?group=family',
    '/admin/members?status=expired',
    '/admin/members?inactive_for=90d',
    '/admin/members?q=@example.com',
    '/oauth/jwks',
    ...[
      '/apps',
      '/groups',
      '/me/apps',
      '/me/passkeys',
      '/me/security',
      '/me/rules',
      '/signing-keys',
      '/destinations',
      '/auth/verify',
      '/users?group=crew&limit=25',
      '/users?sort=expires_at&limit=25',
      '/users?display_name=Member%205',
    ].map((path) => `/api/v3${path}`),
  ].map((path): [string, string] => [path, path]),
  ['an app', `/admin/apps/${appId}`],
  ["a member's answers", `/api/v3/users/${id}/answers`],
];
