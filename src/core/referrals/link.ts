import { eq, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db, first, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isSignedIn } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { isSuspendedInDiscord } from '../discord-accounts/caller.ts';
import type { OutsideAccount } from '../discord-accounts/link.ts';
import { foldCode, spell } from '../invites/codes.ts';
import { fromThisAddress, guess } from '../rate-limits/failed-attempts.ts';
import { referrers } from './referrals.sql.ts';
import { tokensLeft } from './tokens.ts';

export interface ReferralLink {
  inviter: OutsideAccount;
  code: string;
  tokens: number;
}

export const DEAD_LINK = phrase('This link no longer works. Ask a server member for their referral link.');

const selectLink = (ctx: Context, which: SQL) =>
  db
    .select({
      inviter: { id: referrers.id, name: referrers.name },
      code: referrers.code,
      tokens: tokensLeft(ctx, sql`${referrers.id}`),
    })
    .from(referrers)
    .where(which);

/** Someone's link, which is made the first time and then stays. */
export async function linkFor(ctx: Context, actor: Actor, account: OutsideAccount): Promise<ReferralLink> {
  const theirs = selectLink(ctx, eq(referrers.id, account.id));
  const known = await read(ctx, { require: isSignedIn(actor), result: first(theirs) });
  if (known?.inviter.name === account.name) return known;
  return change(ctx, {
    require: isSignedIn(actor),
    event: { type: 'referral.link_made', by: actor, data: { inviter_id: account.id } },
    write: [
      db
        .insert(referrers)
        .values({ ...account, code: spell(ctx.random(12)) })
        .onConflictDoUpdate({ target: referrers.id, set: { name: account.name } }),
    ],
    result: only(theirs),
  });
}

export const ownerIsInGoodStanding = (owner: SQL | string): Rules =>
  rule(sql`not ${isSuspendedInDiscord(owner)}`, 'FORBIDDEN', { message: DEAD_LINK });

export function openLink(ctx: Context, code: string): Promise<ReferralLink> {
  const which = eq(referrers.code, foldCode(code));
  const owner = sql`(select id from ${referrers} where ${which})`;
  return read(ctx, {
    require: [
      guess(
        ctx,
        fromThisAddress(ctx, 'codes'),
        rule(sql`${owner} is not null`, 'NOT_FOUND', {
          message: phrase('Referral link not found. Check it for typos.'),
        }),
      ),
      ownerIsInGoodStanding(owner),
    ],
    result: only(selectLink(ctx, which)),
  });
}
