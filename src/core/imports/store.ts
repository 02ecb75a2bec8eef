// Stores a community that began elsewhere, a batch at a time.

import { type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { asFlag, asJson, asValue, db, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { system } from '../access/caller.ts';
import { rankOf } from '../access/roles.ts';
import { earnedAfter } from '../allowance/schedule.ts';
import type { Context } from '../context.ts';
import { foldCode } from '../invites/codes.ts';
import { rankToIssue } from '../invites/status.ts';
import { newNonce } from '../secrets.ts';

export interface Member {
  id: string;
  name: string;
  email: string;
  role: string;
  invited_by_id?: string;
  joined: number;
  suspended: boolean;
  discord_id?: string;
  external_id?: string;
}

export interface OpenCode {
  code: string;
  created_by_id?: string;
  role: string;
  email?: string;
  note?: string;
  max_uses: number | null;
  expires_at?: number;
}

const of = (name: string): SQL => sql.raw(`(wanted.value ->> '${name}')`);
const asRows = (batch: object[]): SQL => sql`json_each(${JSON.stringify(batch)}) wanted`;
const holderOf = (column: string): SQL => sql`(select id from users where ${sql.raw(column)} = ${of(column)})`;

/** Which of a member's values an account has already. */
const taken = sql`case ${sql.join(
  ['email', 'name', 'discord_id', 'external_id'].map(
    (column) => sql`when ${holderOf(column)} is not null then ${column}`,
  ),
  sql` `,
)} end`;
const codeIsTaken = sql`exists (select 1 from invites where code_key = ${of('code_key')})`;

const inOrder = <Fields extends Record<string, SQL>>(ctx: Context, batch: object[], fields: Fields) =>
  read(ctx, { result: rows(db.select(fields).from(asRows(batch)).orderBy(sql`wanted.key`)) }) as Promise<
    { [Name in keyof Fields]: Fields[Name]['_']['type'] }[]
  >;

const noneIs = (batch: object[], condition: SQL): Rule =>
  rule(sql`not exists (select 1 from ${asRows(batch)} where ${condition})`, 'ALREADY_DECIDED', {
    message: 'The community changed during the import. What is stored is whole, so run it again.',
  });

/** For each member: the account that has their address, or what else of theirs is taken. */
export const tryMembers = (ctx: Context, batch: Partial<Member>[]) =>
  inOrder(ctx, batch, {
    id: asValue<string | null>(holderOf('email')),
    taken: asValue<'email' | 'name' | 'discord_id' | 'external_id' | null>(taken),
  });

/** For each way of naming someone, the accounts that it fits. */
export const findPeople = (ctx: Context, names: string[]) =>
  inOrder(
    ctx,
    names.map((given) => ({ given, lower: given.toLowerCase() })),
    {
      found: asJson<{ id: string; role: string; email: string }[]>(
        sql`(select json_group_array(json_object('id', id, 'role', role, 'email', email)) from users where name = ${of('lower')}
        or email = ${of('lower')} or external_id = ${of('given')} or discord_id = ${of('given')})`,
      ),
    },
  );

/** Stores approved members. An inviter comes before their guests, and has the lower id. */
export function storeMembers(ctx: Context, members: Member[]): Promise<void> {
  const batch = members.map((member) => ({
    ...member,
    nonce: newNonce(ctx),
  }));
  const by = system(ctx, 'cli');
  // What they have earned by now is no news to them. The steps still to come are announced as usual.
  const total = earnedAfter(ctx, sql`(${ctx.now()} - ${of('joined')})`);
  return change(ctx, {
    require: noneIs(batch, sql`${taken} is not null`),
    event: { type: 'import.requested', by, data: { members: batch.length } },
    also: [
      {
        type: 'user.imported',
        by,
        userId: of('id'),
        data: sql`json_object('total', ${total})`,
        for: sql`from ${asRows(batch)}`,
      },
    ],
    write: [
      db.run(
        sql`insert into users (id, name, email, role, invited_by_id, external_id, discord_id, discord_name, status_nonce, created_at, approved_at, suspended_at)
          select ${of('id')}, ${of('name')}, ${of('email')}, ${of('role')}, ${of('invited_by_id')}, ${of('external_id')}, ${of('discord_id')},
            iif(${of('discord_id')} is null, null, ${of('name')}), ${of('nonce')}, ${of('joined')}, ${of('joined')},
            iif(${of('suspended')}, ${ctx.now()}, null)
          from ${asRows(batch)}`,
      ),
      db.run(
        sql`insert into suspensions select ${of('id')}, ${of('id')} from ${asRows(batch.filter(({ suspended }) => suspended))}`,
      ),
    ],
    bulk: true,
  });
}

const keyed = (codes: OpenCode[]) => codes.map((each) => ({ ...each, code_key: foldCode(each.code) }));

/** For each code: whether an invite has it, and whether a maker with that role could have issued it. */
export const tryCodes = (ctx: Context, batch: (OpenCode & { maker_role?: string })[]) =>
  inOrder(ctx, keyed(batch), {
    taken: asFlag(codeIsTaken),
    takenBy: asValue<string | null>(sql`(select created_by_id from invites where code_key = ${of('code_key')})`),
    tooMuch: asFlag(
      sql`${of('maker_role')} is not null and ${rankOf(ctx, of('maker_role'))} < ${rankToIssue(ctx, { role: of('role'), max_uses: of('max_uses'), auto_approve: sql`false`, quota: sql`null` })}`,
    ),
  });

/** Stores open invites, outside their makers' allowances. Nobody is mailed: they have their codes. */
export function storeCodes(ctx: Context, codes: OpenCode[]): Promise<void> {
  const batch = keyed(codes).map((each) => ({ ...each, id: ctx.newId() }));
  const by = system(ctx, 'cli');
  return change(ctx, {
    require: noneIs(batch, codeIsTaken),
    event: { type: 'import.requested', by, data: { invites: batch.length } },
    also: [
      { type: 'invite.imported', by, userId: of('created_by_id'), inviteId: of('id'), for: sql`from ${asRows(batch)}` },
    ],
    write: [
      db.run(
        sql`insert into invites (id, code, code_key, created_by_id, role, email, note, max_uses, expires_at, from_allowance, auto_approve, share_inviter_name, created_at)
          select ${of('id')}, ${of('code')}, ${of('code_key')}, ${of('created_by_id')}, ${of('role')}, ${of('email')}, ${of('note')},
            ${of('max_uses')}, ${of('expires_at')}, false, false, ${ctx.settings.SHARE_INVITER_NAME}, ${ctx.now()} from ${asRows(batch)}`,
      ),
    ],
    bulk: true,
  });
}
