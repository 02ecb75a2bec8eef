import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';
import { hasAnyOf } from '../../model/groups/membership.ts';
import { isLiveSession, sessionUserId } from '../../model/sessions/caller.ts';
import { SESSION_LIFETIME } from '../../model/sessions/session.ts';
import { recordActivity } from '../../model/users/activity.ts';
import { userById, verifiedEmail } from '../../model/users/row.ts';
import { userFields } from '../../model/users/select.ts';
import { mustHaveRequiredFactor } from '../../model/users/two-factor.ts';
import type { Pass } from './gate-cache.ts';
import { cachedPass } from './gate-cache.ts';
import { recordSessionUse } from './last-use.ts';

export const identityShape = z.object({
  id: z.string(),
  name: z.string(),
  role: z.string(),
  groups: z.array(z.string()),
  email: z.string().nullable().meta({ description: 'Null until it is confirmed.' }),
});

type Identity = z.output<typeof identityShape>;

export interface Tokens {
  session?: string;
  gate?: string;
}

/** When the first of the visitor's sessions ends, if it is not used again. */
function sessionsEndAt(ctx: Context, { session, gate }: Tokens): SQL<number> {
  const idleTimeout = ctx.settings.SESSION_IDLE_TIMEOUT ?? SESSION_LIFETIME;
  return sql`(select min(min(expires_at, coalesce(last_used_at, created_at) + ${idleTimeout})) from sessions
    where (token_hash = ${sha256(session ?? '')} or gate_hash = ${sha256(gate ?? '')}) and ${isLiveSession(ctx)})`;
}

async function lookUpVisitor(
  ctx: Context,
  caller: OperationCaller,
  tokens: Tokens,
  group?: string,
): Promise<Pass<Identity>> {
  const bySession = tokens.session ? sessionUserId(ctx, 'token_hash', sha256(tokens.session)) : null;
  const byGate = tokens.gate ? sessionUserId(ctx, 'gate_hash', sha256(tokens.gate)) : null;
  const visitor = userById(ctx, sql`coalesce(${bySession}, ${byGate})`);
  const { id, name, role, groups, last_active_at, expires_at } = userFields(ctx);
  const sessionEndsAt = ctx.settings.GATE_CACHE ? sessionsEndAt(ctx, tokens) : sql<number>`0`;
  const found = await read(ctx, caller, {
    require: [
      rule(!!(bySession || byGate) && visitor.isActive, 'UNAUTHENTICATED'),
      mustHaveRequiredFactor(ctx, visitor.id),
      group !== undefined &&
        rule(hasAnyOf(visitor.id, JSON.stringify([group])), 'FORBIDDEN', {
          message: phrase("You aren't in the group that this site is for."),
        }),
    ],
    result: selectOne(
      { id, name, role, groups, last_active_at, expires_at, sessionEndsAt, email: verifiedEmail },
      visitor,
    ),
  });
  if (tokens.gate) recordSessionUse(ctx, 'gate_hash', tokens.gate);
  recordActivity(ctx, found);
  return { value: found, endsAt: Math.min(found.sessionEndsAt, Number(found.expires_at ?? Infinity)) };
}

/** Tells a reverse proxy which active member a visitor is, by their session token or their gate token. */
export const verifyVisitor = operation(
  'anyone',
  async (ctx, caller, tokens: Tokens, group?: string): Promise<Identity> => {
    const lookUp = () => lookUpVisitor(ctx, caller, tokens, group);
    if (!ctx.settings.GATE_CACHE) return (await lookUp()).value;
    return cachedPass(ctx, sha256(JSON.stringify([tokens.session, tokens.gate, group])), lookUp);
  },
);
