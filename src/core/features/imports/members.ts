import type { SQL } from 'drizzle-orm';
import { isNotNull, sql } from 'drizzle-orm';
import { asBoolean, asJson } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { db, writes } from '../../../db/query.ts';
import type { Quota } from '../../../settings/quota.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { newNonce } from '../../engine/secrets.ts';
import { normalizeEmail } from '../../engine/typed-text.ts';
import { UserImported } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { isRetiredUsername, usernameHash } from '../../model/users/rules.ts';
import type { User } from '../../model/users/shapes.ts';
import { earnedAfter } from '../allowance/schedule.ts';
import { totpSecrets } from '../credentials/credentials.sql.ts';
import { encryptedTotpSecret } from '../credentials/totp-secrets.ts';
import { nextNoticeAt } from '../membership/expiry.ts';
import type { Answer } from '../questions/shapes.ts';
import { ImportRequested } from './events.ts';
import { importedField, importKeyHash, importTable, mustHaveNoConflict, selectForEach } from './table.ts';

export interface ImportedMember {
  id: string;
  name: string;
  display_name?: string | null;
  /** What a later import knows this person by: their email, or their id in the system that they came from. */
  key: string;
  email?: string;
  email_verified?: boolean;
  password_hash?: string;
  totp_secret?: string;
  quota?: Quota;
  usage?: User['usage'];
  role: string;
  /** Those that do not exist are left out, because a file must not decide which groups there are. */
  groups: string[];
  invited_by_id?: string;
  joined: number;
  suspended: boolean;
  expires_at?: number;
  last_active_at?: number;
  rules_version?: string;
  rules_accepted_at?: number;
  answers?: Answer[];
  discord_id?: string;
  external_id?: string;
}

const UNIQUE_COLUMNS = ['email', 'name', 'discord_id', 'external_id'] as const;

const uniqueValuesOf = ({ email, name, discord_id, external_id }: Omit<ImportedMember, 'id'>) => ({
  email,
  name,
  name_hash: usernameHash(name),
  discord_id,
  external_id,
});

const idOfUserWithSame = (column: string): SQL<string | null> =>
  sql`(select id from users where ${sql.raw(column)} = ${importedField(column)})`;

/** The first of an imported member's unique values that an account already has. A retired username counts. */
const takenColumn = sql<(typeof UNIQUE_COLUMNS)[number] | null>`case ${sql.join(
  UNIQUE_COLUMNS.map((column) => sql`when ${idOfUserWithSame(column)} is not null then ${column}`),
  sql` `,
)} when ${isRetiredUsername(importedField('name_hash'))} then 'name' end`;

const importedUserId = sql`(select user_id from import_keys where key_hash = ${importedField('key_hash')})`;
const isRemembered = sql`exists (select 1 from import_keys where key_hash = ${importedField('key_hash')})`;
const existingId = sql<string | null>`coalesce(${idOfUserWithSame('email')}, ${importedUserId})`;

/** For each member: the account that they already have, whether they have left, and which of their values is taken. */
export const findMemberConflicts = (ctx: Context, batch: Omit<ImportedMember, 'id'>[]) =>
  selectForEach(
    ctx,
    batch.map((member) => ({ key_hash: importKeyHash(member.key), ...uniqueValuesOf(member) })),
    {
      id: existingId,
      hasLeft: asBoolean(sql`${isRemembered} and ${existingId} is null`),
      isRemembered: asBoolean(isRemembered),
      isActive: asBoolean(userById(ctx, existingId).isActive),
      taken: takenColumn,
    },
  );

const insertKeys = (members: { id: string; key: string }[]): Statement =>
  sql`insert or ignore into import_keys (key_hash, user_id) select ${importedField('key_hash')}, ${importedField('id')}
    from ${importTable(members.map(({ id, key }) => ({ id, key_hash: importKeyHash(key) })))}`;

/** For people in the file who had an account already. If they leave, the file must not bring them back either. */
export const rememberMembers = (ctx: Context, members: { id: string; key: string }[]): Promise<void> =>
  ctx.db.write(writes(insertKeys(members)));

/** For each reference to a user, the accounts whose username, email, external id or Discord id it is. */
export function findUsersByReference(ctx: Context, references: string[]) {
  const [exact, lowercase] = [importedField('exact'), importedField('lowercase')];
  const found = asJson<{ id: string; role: string; email: string }[]>(
    sql`(select json_group_array(json_object('id', id, 'role', role, 'email', email)) from users
      where name = ${lowercase} or email = ${lowercase} or external_id = ${exact} or discord_id = ${exact})`,
  );
  return selectForEach(
    ctx,
    references.map((reference) => ({ exact: reference, lowercase: normalizeEmail(reference) })),
    { found },
  );
}

/** Stores approved members. An inviter must come before those whom they invited, and have a lower id. */
export function storeMembers(ctx: Context, members: ImportedMember[]): Promise<void> {
  const batch = members.map(({ totp_secret: _, key: __, ...member }) => ({ ...member, nonce: newNonce(ctx) }));
  const totp = members.flatMap(({ id, totp_secret }) =>
    totp_secret
      ? { user_id: id, ...encryptedTotpSecret(ctx, id, totp_secret), last_step: 0, created_at: new Date(ctx.now()) }
      : [],
  );
  const of = importedField;
  const used = (kind: string) => sql`coalesce(${of('usage')} ->> ${kind}, 0)`;
  // They are not told about the invites that they have earned so far. The steps still to come are announced as usual.
  const total = earnedAfter(ctx, sql`(${ctx.now()} - ${of('joined')})`);
  return change(ctx, systemCaller(ctx, 'cli'), {
    require: mustHaveNoConflict(members.map(uniqueValuesOf), isNotNull(takenColumn)),
    events: [
      ImportRequested({ data: { members: batch.length } }),
      UserImported({ forEach: importTable(batch), userId: of('id'), data: { total } }),
    ],
    write: [
      sql`insert into users (id, name, email, role, invited_by_id, external_id, discord_id, discord_name, status_nonce, created_at, approved_at, suspended_at,
        display_name, expires_at, expiry_notice_at, last_active_at, rules_version, rules_accepted_at,
        email_verified, password_hash, quota, used_bytes, used_files, used_urls)
        select ${of('id')}, ${of('name')}, ${of('email')}, ${of('role')}, ${of('invited_by_id')}, ${of('external_id')}, ${of('discord_id')},
          iif(${of('discord_id')} is null, null, ${of('name')}), ${of('nonce')}, ${of('joined')}, ${of('joined')},
          iif(${of('suspended')}, ${ctx.now()}, null), ${of('display_name')}, ${of('expires_at')},
          iif(${of('expires_at')} > ${ctx.now()}, ${nextNoticeAt(ctx, of('expires_at'))}, null), ${of('last_active_at')}, ${of('rules_version')}, ${of('rules_accepted_at')},
          ${of('email_verified')} is true, ${of('password_hash')}, ${of('quota')}, ${used('bytes')}, ${used('files')}, ${used('urls')}
        from ${importTable(batch)}`,
      sql`insert or ignore into group_members (user_id, group_name) select ${of('id')}, groups.name
        from ${importTable(batch.filter(({ groups }) => groups.length))} cross join json_each(imported.value, '$.groups') wanted cross join groups on groups.name = wanted.value`,
      sql`insert into application_answers (user_id, answers)
        select ${of('id')}, ${of('answers')} from ${importTable(batch.filter(({ answers }) => answers?.length))}`,
      insertKeys(members),
      totp.length > 0 && db.insert(totpSecrets).values(totp),
      sql`insert into suspensions (user_id, root_id)
        select ${of('id')}, ${of('id')} from ${importTable(batch.filter(({ suspended }) => suspended))}`,
    ],
    accessChanged: { userIds: thisChange.userIds },
    bulk: true,
  });
}
