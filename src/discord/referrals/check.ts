import type { APIInvite, APIUser } from 'discord-api-types/v10';
import type { Context } from '../../core/context.ts';
import { recordRevokedInvites } from '../../core/discord-accounts/server-invites.ts';
import { advanceReferral, listDueReferrals, rescheduleChecks } from '../../core/referrals/check.ts';
import { recurringSubscriber } from '../../jobs/recurring.ts';
import { SECOND } from '../../settings/duration.ts';
import { discord } from '../rest.ts';
import { findMember, revokeInvite } from '../server.ts';

/** Calls to Discord and moves in one run. With the other jobs of its batch, that stays within the Free plan's 50 subrequests. */
const CALLS_A_RUN = 24;
const LONGEST_RUN = 20 * SECOND;
const REVOKED_A_RUN = 10;

const nextRound = (ctx: Context): Date => new Date(ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY);

/** A full run is followed by a second's rest, which leaves over half of Discord's 50 requests a second to everything else. */
async function checkSome(ctx: Context): Promise<Date> {
  const started = ctx.now();
  const unchanged: string[] = [];
  let calls = 0;
  for (const referral of await listDueReferrals(ctx, CALLS_A_RUN)) {
    if (calls >= CALLS_A_RUN || ctx.now() - started > LONGEST_RUN) break;
    const seenAt = ctx.now();
    // Only "unknown member" means gone. After any other error this one waits, so that it holds up no others.
    const member = await findMember(ctx, referral.invitee_id).catch(async (error) => {
      await rescheduleChecks(ctx, unchanged, [referral.id]);
      throw error;
    });
    const membership = member && {
      hasRole: member.roles.includes(ctx.settings.REQUIRED_ROLE_ID ?? ''),
      joinedAt: Date.parse(member.joined_at ?? ''),
    };
    const moved = advanceReferral(ctx, referral, membership, seenAt);
    calls += moved ? 2 : 1;
    if (!(await moved)) unchanged.push(referral.id);
  }
  const next = (await rescheduleChecks(ctx, unchanged, [])) ?? nextRound(ctx);
  return new Date(Math.max(next.getTime(), ctx.now() + (calls * SECOND) / CALLS_A_RUN));
}

export const checkSubscriber = recurringSubscriber(
  'referral.check',
  ['referral.joined', 'referral.holding', 'referral.check_requested', 'settings.updated'],
  checkSome,
);

export const enforceSubscriber = recurringSubscriber('discord.enforce', ['referral.check_requested'], async (ctx) => {
  const bot = (await discord<APIUser>(ctx, 'GET', '/users/@me')).body;
  const { body } = await discord<APIInvite[]>(ctx, 'GET', `/guilds/${ctx.settings.GUILD_ID}/invites`, {
    needs: 'Manage Server',
  });
  const foreign = body.filter(({ inviter }) => inviter?.id !== bot.id);
  const revoked: { code: string; creatorId: string }[] = [];
  try {
    for (const { code, inviter } of foreign.slice(0, REVOKED_A_RUN)) {
      await revokeInvite(ctx, code);
      revoked.push({ code, creatorId: inviter?.id ?? '' });
    }
  } finally {
    if (revoked.length) await recordRevokedInvites(ctx, revoked);
  }
  return foreign.length > revoked.length ? new Date(ctx.now() + 2 * SECOND) : nextRound(ctx);
});
