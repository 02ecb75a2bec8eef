import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectOne } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { invalid } from '../../../refusal.ts';
import { quotaShape } from '../../../settings/quota.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { effectiveQuota } from '../../model/users/quota.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { userFields } from '../../model/users/select.ts';
import { usageShape } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';
import { UsageReported } from './events.ts';

const KINDS = ['bytes', 'files', 'urls'] as const;
type Kind = (typeof KINDS)[number];

const OVER_QUOTA = {
  bytes: phrase('This would exceed the storage quota (max_bytes).'),
  files: phrase('This would exceed the file quota (max_files).'),
  urls: phrase('This would exceed the short URL quota (max_urls).'),
};

const amounts = (amount: z.ZodInt) => z.strictObject({ bytes: amount, files: amount, urls: amount }).partial();
const COUNT = phrase('Use a whole number, 0 or more.');

export const usageChangeInput = amounts(z.int(phrase('Use a whole number. A negative number reduces usage.')));
export const usageInput = amounts(z.int(COUNT).min(0, COUNT));
type Amounts = z.output<typeof usageInput>;

export const quotaAndUsageShape = z.object({ quota: quotaShape.nullable(), usage: usageShape });
type QuotaAndUsage = z.output<typeof quotaAndUsageShape>;

const usedColumn = (kind: Kind) => users[`used_${kind}`];

function mustFitQuota(ctx: Context, user: UserRow, kind: Kind, amount: number): Rule {
  const max = sql`coalesce(${effectiveQuota(ctx)} ->> ${`max_${kind}`}, ${int(Number.MAX_SAFE_INTEGER)})`;
  return rule(user.matches(sql`${usedColumn(kind)} + ${int(amount)} <= ${max}`), 'QUOTA_EXCEEDED', {
    message: OVER_QUOTA[kind],
    details: { limit: `max_${kind}` },
  });
}

function reportUsage(
  ctx: Context,
  caller: OperationCaller,
  id: string,
  input: Amounts,
  { absolute }: { absolute: boolean },
): Promise<QuotaAndUsage> {
  const given = KINDS.flatMap((kind) => (input[kind] === undefined ? [] : [{ kind, amount: input[kind] }]));
  if (!given.length) throw invalid(undefined, phrase('Include at least one of bytes, files or urls.'));
  const newValues = given.map(({ kind, amount }) => [
    `used_${kind}`,
    absolute ? int(amount) : sql`max(0, ${usedColumn(kind)} + ${int(amount)})`,
  ]);
  const user = userById(ctx, id);
  const { quota, usage } = userFields(ctx);
  return change(ctx, caller, {
    require: [
      user.mustExist(),
      given.map(({ kind, amount }) => !absolute && amount > 0 && mustFitQuota(ctx, user, kind, amount)),
    ],
    events: [UsageReported({ userId: id, data: { ...input, absolute } })],
    write: user.update(Object.fromEntries(newValues)),
    result: selectOne({ quota, usage }, user),
  });
}

/** Applies all of a change in usage, or none. Only an increase is checked against the quota, so releasing always works. */
export const changeUsage = operation('admin', (ctx, caller, id: string, input: Amounts) =>
  reportUsage(ctx, caller, id, input, { absolute: false }),
);

/** Records a recount, even one that is over the quota. */
export const setUsage = operation('admin', (ctx, caller, id: string, input: Amounts) =>
  reportUsage(ctx, caller, id, input, { absolute: true }),
);
