import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { db, int, only } from '../../db/query.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { invalid } from '../../refusal.ts';
import { quotaShape } from '../../settings/quota.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { exists } from '../accounts/rules.ts';
import { ofUser, userFields } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { quotaInForce, usageShape } from './quota.ts';

const KINDS = ['bytes', 'files', 'urls'] as const;
type Kind = (typeof KINDS)[number];

const OVER = {
  bytes: phrase('This would exceed the storage quota (max_bytes).'),
  files: phrase('This would exceed the file quota (max_files).'),
  urls: phrase('This would exceed the short URL quota (max_urls).'),
};

const amounts = (amount: z.ZodInt) => z.strictObject({ bytes: amount, files: amount, urls: amount }).partial();
const COUNT = phrase('Use a whole number, 0 or more.');

export const usageChangeInput = amounts(z.int(phrase('Use a whole number. A negative number reduces usage.')));
export const usageInput = amounts(z.int(COUNT).min(0, COUNT));
type Amounts = z.output<typeof usageInput>;

export const balanceShape = z.object({ quota: quotaShape.nullable(), usage: usageShape });
type Balance = z.output<typeof balanceShape>;

const used = (kind: Kind) => users[`used_${kind}`];

function fits(ctx: Context, id: string, kind: Kind, amount: number): Rule {
  const most = sql`coalesce(${quotaInForce(ctx)} ->> ${`max_${kind}`}, ${int(Number.MAX_SAFE_INTEGER)})`;
  return rule(ofUser(id, sql`${used(kind)} + ${int(amount)} <= ${most}`), 'QUOTA_EXCEEDED', {
    message: OVER[kind],
    details: { limit: `max_${kind}` },
  });
}

function report(ctx: Context, actor: Actor, id: string, input: Amounts, absolute: boolean): Promise<Balance> {
  const given = KINDS.flatMap((kind) => (input[kind] === undefined ? [] : [{ kind, amount: input[kind] }]));
  if (!given.length) throw invalid(undefined, phrase('Include at least one of bytes, files or urls.'));
  const next = given.map(({ kind, amount }) => [
    `used_${kind}`,
    absolute ? int(amount) : sql`max(0, ${used(kind)} + ${int(amount)})`,
  ]);
  const { quota, usage } = userFields(ctx.settings);
  return change(ctx, {
    require: [
      isAdmin(ctx, actor),
      exists(id),
      given.map(({ kind, amount }) => !absolute && amount > 0 && fits(ctx, id, kind, amount)),
    ],
    event: { type: 'usage.reported', by: actor, userId: id, data: { ...input, absolute } },
    write: [db.update(users).set(Object.fromEntries(next)).where(eq(users.id, id))],
    result: only(db.select({ quota, usage }).from(users).where(eq(users.id, id))),
  });
}

/** Applies all of a change in usage, or none. Only what grows is held to the quota, so releasing always works. */
export const changeUsage = async (ctx: Context, actor: Actor, id: string, input: Amounts): Promise<Balance> =>
  report(ctx, actor, id, input, false);

/** Records a recount. It is a fact, so it stands even above the quota. */
export const setUsage = async (ctx: Context, actor: Actor, id: string, input: Amounts): Promise<Balance> =>
  report(ctx, actor, id, input, true);
