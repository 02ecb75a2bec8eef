import { eq, not, sql } from 'drizzle-orm';
import { asJson } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst, selectOne } from '../../../db/select.ts';
import { allOf, jsonObject } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { failureLimits, rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { rule } from '../../engine/rule.ts';
import { toBase32 } from '../../engine/secrets.ts';
import { normalizeCode, withoutTrailingPunctuation } from '../../engine/typed-text.ts';
import { hashesOfDiscordId } from '../discord-accounts/code.ts';
import { wasBarredWhenErased } from '../discord-accounts/past-links.ts';
import type { DiscordAccount } from '../discord-accounts/row.ts';
import { canRefer, mustHaveReferralsEnabled, mustHaveWorkingLink } from './eligibility.ts';
import { ReferralLinkCreated } from './events.ts';
import { referrers } from './referrals.sql.ts';
import { tokensLeft } from './tokens.ts';

export interface ReferralLink {
  inviter: DiscordAccount;
  code: string;
  tokens: number;
}

const linkFields = (ctx: Context) => ({
  inviter: asJson<DiscordAccount>(jsonObject({ id: referrers.id, name: referrers.name })),
  code: referrers.code,
  tokens: tokensLeft(ctx, sql`${referrers.id}`),
});

/** Someone's referral link. It is created the first time, and then stays the same. */
export const getOrCreateReferralLink = operation(
  'authenticated',
  async (ctx, caller, account: DiscordAccount): Promise<ReferralLink> => {
    const referrer = rowWhere(referrers, eq(referrers.id, account.id));
    const require = [
      mustHaveReferralsEnabled(ctx),
      rule(
        allOf(canRefer(ctx, account.id), not(wasBarredWhenErased(hashesOfDiscordId(ctx, account.id)))),
        'FORBIDDEN',
        {
          message: phrase("You aren't allowed to invite people."),
        },
      ),
    ];
    const existing = await read(ctx, caller, { require, result: selectFirst(linkFields(ctx), referrer) });
    if (existing?.inviter.name === account.name) return existing;
    return change(ctx, caller, {
      require,
      events: [ReferralLinkCreated({ data: { inviter_id: account.id } })],
      write: db
        .insert(referrers)
        .values({ ...account, code: toBase32(ctx.random(12)) })
        .onConflictDoUpdate({ target: referrers.id, set: { name: account.name } }),
      result: selectOne(linkFields(ctx), referrer),
    });
  },
);

export const openReferralLink = operation('anyone', (ctx, caller, code: string): Promise<ReferralLink> => {
  const referrer = rowWhere(referrers, eq(referrers.code, normalizeCode(withoutTrailingPunctuation(code))));
  return read(ctx, caller, {
    require: [
      rateLimited(
        failureLimits(ctx, caller, 'codes'),
        rule(referrer.exists, 'NOT_FOUND', { message: phrase('Referral link not found. Check it for typos.') }),
      ),
      mustHaveWorkingLink(ctx, referrer.get(referrers.id)),
    ],
    result: selectOne(linkFields(ctx), referrer),
  });
});
