// Seeds a database with raw SQL, because creating a million invites through the API would take hours.

import type Database from 'libsql';
import { idAt } from '../src/db/ids.ts';
import { DAY } from '../src/settings/duration.ts';

export const numberSeries = (to: number): string =>
  `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${to})`;

const TODAY = Math.floor(Date.now() / DAY) * DAY;

/** SQL for the nth id in a sequence that starts about a year ago. Each `kind` has its own sequence. */
export const nthId = (nth: string | number, kind = 0): string =>
  `cast(${idAt(TODAY - (365 - kind) * DAY)} + ${nth} as text)`;

/** Adds members under `rootId`. `inviter` is SQL that gives the number of member `i`'s inviter, or 0 for the root. */
export function addMembers(
  database: Database.Database,
  rootId: string,
  count: number,
  inviter: string,
  kind = 0,
): void {
  const createdAt = `${Date.now() - 300 * DAY} + i`;
  database.exec(`${numberSeries(count)} insert into users (id, name, email, role, invited_by_id, status_nonce, created_at, approved_at)
    select ${nthId('i', kind)}, 'm${kind}_' || i, 'm${kind}_' || i || '@example.com', 'member', iif(${inviter} = 0, '${rootId}', ${nthId(inviter, kind)}), 'x', ${createdAt}, ${createdAt} from n`);
}

/**
 * Adds members with ten invites each, and matching sessions, events, jobs and waitlist entries. The admin created a
 * tenth of the invites and invited a tenth of the members. The other inviters have about three invitees each.
 */
export function addCommunity(database: Database.Database, rootId: string, members: number): void {
  const [now, eachMember, eachInvite] = [Date.now(), numberSeries(members), numberSeries(members * 10)];
  const [member, invite] = [nthId('i'), nthId('i', 1)];
  const creator = `iif(i % 10 = 0, '${rootId}', ${nthId('(i + 9) / 10')})`;
  const addEvents = (rows: string, kind: number, type: string, userId: string, inviteId = 'null'): string =>
    `${rows} insert into events (id, change_id, type, actor_id, surface, user_id, invite_id, data, created_at)
      select ${nthId('i', kind)}, ${nthId('i', kind)}, '${type}', ${userId}, 'api', ${userId}, ${inviteId}, '{}', ${now - DAY} from n`;
  database.exec('pragma cache_size = -400000; begin');
  addMembers(database, rootId, members, 'iif(i % 10 = 0, 0, i / 3)');
  const steps = [
    "update users set approved_at = null where name glob 'm0_*' and rowid % 9 = 8",
    `update users set suspended_at = ${now} where name glob 'm0_*' and rowid % 9 = 7 and rowid % 2`,
    "insert into suspensions select id, id from users where status = 'suspended'",
    `${eachInvite} insert into invites (id, code, code_key, created_by_id, from_allowance, role, uses, max_uses, auto_approve, share_inviter_name, ended, ended_at, created_at)
      select ${invite}, 'c' || i, 'c' || i, ${creator}, i % 10 != 0, 'member', i % 10 = 1, 1, 0, 1,
        case i % 10 when 1 then 'used' when 2 then 'canceled' when 3 then 'expired' when 4 then 'rejected' end, iif(i % 10 between 1 and 4, ${now - DAY}, null), ${now - 200 * DAY} + i from n`,
    `${eachMember} insert into invite_uses select ${nthId('i * 10 - 9', 1)}, ${member}, ${member}, ${now} from n`,
    `${eachMember} insert into sessions (token_hash, gate_hash, id, user_id, created_at, expires_at) select hex(randomblob(20)), hex(randomblob(20)), ${member}, ${member}, ${now}, ${now + 30 * DAY} from n`,
    addEvents(eachInvite, 2, 'invite.created', creator, invite),
    addEvents(eachMember, 3, 'user.registered', member),
    addEvents(eachMember, 4, 'user.approved', member),
    addEvents(eachMember, 5, 'session.started', member),
    `${eachMember} insert into jobs (id, event_id, subscriber, lane, status, run_at, finished_at)
      select ${member}, ${nthId('i', 4)}, 'allowance.step', 'bulk', iif(i % 2, 'done', 'pending'), ${now + 9 * DAY}, iif(i % 2, ${now}, null) from n`,
    `${numberSeries(members / 5)} insert into waitlist (id, email, status, nonce, created_at) select ${member}, 'w' || i || '@example.com', 'waiting', 'x', ${now} from n`,
  ];
  database.exec(`${steps.join(';\n')}; commit; pragma cache_size = -2000; pragma wal_checkpoint(truncate)`);
}

/** The admin console's pages, with and without filters. `id` is a member near the bottom of the invite tree. */
export const consolePages = (id: string, rootId: string): [name: string, path: string][] => [
  ...[
    '',
    '/applications',
    '/members',
    '/members?q=m0_5',
    '/members?status=suspended',
    '/tree',
    '/invites',
    '/invites?status=pending',
    '/invites?status=canceled',
    '/invites?status=expired',
    '/invites/new',
    '/invites/bulk',
    '/waitlist',
    '/audit',
    '/audit?type=user.approved',
    '/jobs',
    '/jobs?status=dead',
    '/keys',
    '/webhooks',
    '/settings',
    '/members?sort=inactive',
    '/memberships',
    '/groups',
    '/apps',
    '/questions',
    '/rules',
  ].map((path): [string, string] => [`/admin${path}`, `/admin${path}`]),
  ['a member', `/admin/members/${id}`],
  ["a member's branch", `/admin/members/${id}/branch`],
  ['the admin, who has the most', `/admin/members/${rootId}`],
];
