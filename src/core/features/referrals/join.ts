import { and, eq, inArray, not, sql } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { HOUR } from '../../../settings/duration.ts';
import { formatDuration } from '../../../wording/time.ts';
import type { PhraseValues } from '../../../wording/translate.ts';
import { phrase } from '../../../wording/translate.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { hashesOfDiscordId } from '../discord-accounts/code.ts';
import type { DiscordAccount } from '../discord-accounts/row.ts';
import { discordUserStatus } from '../discord-accounts/row.ts';
import { thisWeek } from './calendar.ts';
import { isDeniedApplicant, mustHaveWorkingLink } from './eligibility.ts';
import { ERASED_PREFIX } from './erased.ts';
import { ReferralJoined, ReferralRejoined, ReferralReleased, ReferralReserved } from './events.ts';
import { referrals } from './referrals.sql.ts';
import { firstCheckFor, referralById, transition } from './states.ts';
import { mustHaveTokenLeft } from './tokens.ts';

const mustBeEligible = (condition: Rule['condition'], message: string, values?: PhraseValues): Rule =>
  rule(condition, 'FORBIDDEN', { message, values });

/**
 * Takes one of the inviter's referral tokens for someone who is about to be added to the server, and returns the
 * referral's id. `oauthState` identifies their visit to Discord's consent page, which is good for one referral.
 */
export const reserveReferral = operation(
  'anyone',
  (
    ctx,
    caller,
    inviterId: string,
    invitee: DiscordAccount & { createdAt: number },
    oauthState: string,
  ): Promise<string> => {
    const id = ctx.newId();
    const { MIN_ACCOUNT_AGE } = ctx.settings;
    const discordKeys = hashesOfDiscordId(ctx, invitee.id);
    const earlierReferral = rowWhere(
      referrals,
      inArray(referrals.invitee_id, [invitee.id, ...discordKeys.map((key) => ERASED_PREFIX + key)]),
    );
    const stateUses = rateLimit(ctx, { name: 'consents', of: oauthState, max: 1, per: HOUR });

    return change(ctx, caller, {
      require: [
        mustBeEligible(stateUses.hasRoom, phrase('This Discord login was already used. Open your link again.')),
        mustHaveWorkingLink(ctx, inviterId),
        mustBeEligible(
          ctx.now() - invitee.createdAt >= MIN_ACCOUNT_AGE,
          phrase('Your Discord account is too new. It must be at least {age} old.'),
          { age: formatDuration(ctx.t, MIN_ACCOUNT_AGE) },
        ),
        mustBeEligible(
          not(isDeniedApplicant(discordKeys)),
          phrase("Your application to {site} was denied, so you can't join with a referral link."),
        ),
        rule(sql`${discordUserStatus(ctx, invitee.id)} is not 'suspended'`, 'ACCOUNT_SUSPENDED'),
        mustBeEligible(
          not(earlierReferral.matches(isReserved)),
          phrase('Your previous attempt is still being processed. Check Discord, or try again in a few minutes.'),
        ),
        mustBeEligible(
          not(earlierReferral.exists),
          phrase('You can only be referred once. Ask staff for help rejoining the server.'),
        ),
        mustHaveTokenLeft(ctx, inviterId),
      ],
      events: [
        ReferralReserved({
          // Whoever is logged in to the site in this browser may not be the Discord user who is joining.
          by: { userId: null, surface: caller.surface },
          data: { referral_id: id, inviter_id: inviterId, invitee_id: invitee.id },
        }),
      ],
      write: [
        stateUses.count(),
        db.insert(referrals).values({
          id,
          inviter_id: inviterId,
          invitee_id: invitee.id,
          invitee_name: invitee.name,
          status: 'reserved',
          // Only someone in the server can get a referral link, or link an account.
          was_in_server: sql`exists (select 1 from referrers where id = ${invitee.id}) or exists (select 1 from users where discord_id = ${invitee.id})`,
          token_week: thisWeek(ctx),
          joined_at: new Date(ctx.now()),
        }),
      ],
      result: selectValue(asValue<string>(thisChange.data('referral_id'))),
    });
  },
);

const isReserved = eq(sql`+${referrals.status}`, 'reserved');

export const findReservation = (ctx: Context, by: { id: string } | { invitee_id: string }) =>
  ctx.db.read(
    selectFirst(
      { id: referrals.id, invitee_id: referrals.invitee_id, joined_at: referrals.joined_at },
      {
        from: referrals,
        where: and('id' in by ? eq(referrals.id, by.id) : eq(referrals.invitee_id, by.invitee_id), isReserved),
      },
    ),
  );

/**
 * Discord has added them to the server. It returns whether that counts as a referral, which it does not for someone who
 * was in the server before. `didRejoin` is Discord's own word on that.
 */
export async function completeReservation(
  ctx: Context,
  id: string,
  { didRejoin }: { didRejoin: boolean },
): Promise<'joined' | 'rejoined'> {
  const referral = referralById(id);
  const wasInServer = sql`(${didRejoin} or ${referrals.was_in_server})`;
  const completed = await transition(ctx, systemCaller(ctx), id, {
    from: allOf(isReserved, not(wasInServer)),
    event: ReferralJoined,
    write: referral.update({ status: 'pending', check_at: firstCheckFor(ctx, 'pending') }),
  });
  const rejoined =
    !completed &&
    (await transition(ctx, systemCaller(ctx), id, {
      from: isReserved,
      event: ReferralRejoined,
      write: referral.delete(),
    }));
  return rejoined ? 'rejoined' : 'joined';
}

/** Discord has not added them, so the referral is deleted and the token is free again. */
export const releaseReservation = (ctx: Context, id: string): Promise<boolean> =>
  transition(ctx, systemCaller(ctx), id, {
    from: isReserved,
    event: ReferralReleased,
    write: referralById(id).delete(),
  });
