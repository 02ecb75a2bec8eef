import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectOne } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import { mustHaveRequiredFactor } from '../access/two-factor.ts';
import { recordActivity } from '../accounts/activity.ts';
import { userById, verifiedEmail } from '../accounts/row.ts';
import { userFields } from '../accounts/select.ts';
import { hasAnyOf } from '../groups/membership.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { rule } from '../operations/rule.ts';
import { sha256 } from '../secrets.ts';
import { sessionUserId } from './caller.ts';
import { recordSessionUse } from './last-use.ts';

export const identityShape = z.object({
  id: z.string(),
  name: z.string(),
  role: z.string(),
  groups: z.array(z.string()),
  email: z.string().nullable().meta({ description: 'Null until it is confirmed.' }),
});

/** Tells a reverse proxy which active member a visitor is, by their session token or their gate token. */
export const verifyVisitor = operation(
  'anyone',
  async (
    ctx,
    caller,
    tokens: { session?: string; gate?: string },
    group?: string,
  ): Promise<z.output<typeof identityShape>> => {
    const bySession = tokens.session ? sessionUserId(ctx, 'token_hash', sha256(tokens.session)) : null;
    const byGate = tokens.gate ? sessionUserId(ctx, 'gate_hash', sha256(tokens.gate)) : null;
    const visitor = userById(ctx, sql`coalesce(${bySession}, ${byGate})`);
    const { id, name, role, groups, last_active_at } = userFields(ctx);
    const identity = await read(ctx, caller, {
      require: [
        rule(!!(bySession || byGate) && visitor.isActive, 'UNAUTHENTICATED'),
        mustHaveRequiredFactor(ctx, visitor.id),
        group !== undefined &&
          rule(hasAnyOf(visitor.id, JSON.stringify([group])), 'FORBIDDEN', {
            message: phrase("You aren't in the group that this site is for."),
          }),
      ],
      result: selectOne({ id, name, role, groups, last_active_at, email: verifiedEmail }, visitor),
    });
    if (tokens.gate) recordSessionUse(ctx, 'gate_hash', tokens.gate);
    recordActivity(ctx, identity);
    return identity;
  },
);
