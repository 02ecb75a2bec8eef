import { grantInput } from '../../core/allowance/grant.ts';
import { nextWeekAt } from '../../core/referrals/calendar.ts';
import { requestReferralCheck } from '../../core/referrals/check.ts';
import { getLeaderboard, leaderboardInput, PERIODS } from '../../core/referrals/leaderboard.ts';
import { getOrCreateReferralLink } from '../../core/referrals/link.ts';
import { getReferralStats, listReferrals } from '../../core/referrals/list.ts';
import { startHold } from '../../core/referrals/states.ts';
import { grantTokens, resetTokens } from '../../core/referrals/tokens.ts';
import { siteSettingsInput, updateSiteSettings } from '../../core/site-settings/manage.ts';
import { JobFailure } from '../../jobs/subscriber.ts';
import { parseInput, Refusal } from '../../refusal.ts';
import { hasReferrals as when } from '../../settings/discord.ts';
import { PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { mayRefer } from '../referrals/join.ts';
import { placeLines } from '../referrals/news.ts';
import { findMember, setRole } from '../server.ts';
import { mention, timestamp } from '../text.ts';
import { command, type Invocation } from './command.ts';

const user = { kind: 'user', about: phrase('Their Discord account'), required: true } as const;

const tokensLine = ({ ctx, t }: Invocation, n: number): string =>
  t('Referral tokens left this week: {n}. They reset {when}.', { n, when: timestamp(nextWeekAt(ctx)) });

/** The role comes first, so that no check finds them holding without it. */
async function validate({ ctx, t, caller }: Invocation, id: string): Promise<string> {
  const [referral] = (await listReferrals(ctx, caller, { invitee_id: id, limit: 1 })).items;
  const name = mention(id);
  if (referral?.status !== 'pending') {
    return referral
      ? t("Only pending referrals can be validated. The status of {name}'s referral is: {status}.", {
          name,
          status: t(REFERRAL_LABELS[referral.status]),
        })
      : t('{name} was not referred.', { name });
  }
  try {
    if (!(await findMember(ctx, id))) return t('{name} is not in the server.', { name });
    await setRole(ctx, id, ctx.settings.REQUIRED_ROLE_ID ?? '', true);
  } catch (error) {
    throw error instanceof JobFailure
      ? new Refusal('UNAVAILABLE', { message: error.message }, { cause: error })
      : error;
  }
  await startHold(ctx, caller, referral.id);
  return t('{name} now has the required role, and their hold period has started.', { name });
}

export const referralCommands = [
  command({
    name: 'referral link',
    about: phrase('Get your personal referral link for this server'),
    when,
    async run(invocation) {
      const { ctx, t, caller, member } = invocation;
      if (!mayRefer(ctx.settings, member.roles))
        throw new Refusal('FORBIDDEN', { message: phrase("You don't have the role required to get a referral link.") });
      const { code, tokens } = await getOrCreateReferralLink(ctx, caller, {
        id: member.user.id,
        name: member.user.username,
      });
      return `${t('Your link: {url}', { url: `${ctx.settings.PUBLIC_URL}/r/${code}` })}\n${tokensLine(invocation, tokens)}`;
    },
  }),
  command({
    name: 'referral stats',
    about: phrase('See your referrals and referral tokens'),
    when,
    async run(invocation) {
      const { ctx, t, caller, member } = invocation;
      const { counts, tokens } = await getReferralStats(ctx, caller, member.user.id);
      const lines = Object.entries(REFERRAL_LABELS).map(
        ([status, label]) => `${t(label)}: ${counts.find((each) => each.status === status)?.count ?? 0}`,
      );
      return [...lines, tokensLine(invocation, tokens)].join('\n');
    },
  }),
  command({
    name: 'referral leaderboard',
    about: phrase('See who has the most confirmed referrals'),
    when,
    options: { period: { kind: 'text', about: phrase('The time period. Defaults to all time'), choices: PERIODS } },
    async run({ ctx, t, caller }, given) {
      const input = parseInput(leaderboardInput, given);
      return {
        head: `**${t('Referral leaderboard')}** · ${t(PERIOD_LABELS[input.period])}`,
        lines: placeLines(ctx, await getLeaderboard(ctx, caller, input)),
      };
    },
  }),
  command({
    name: 'staff validate',
    about: phrase('Give a referred member the required role and start their hold period'),
    when,
    options: { user },
    run: (invocation, given) => validate(invocation, given.user),
  }),
  command({
    name: 'staff process-referrals',
    about: phrase('Check every open referral now'),
    when,
    options: {
      force_confirm: {
        kind: 'boolean',
        about: phrase('Confirm every referral in its hold period that still has the role'),
      },
    },
    run: async ({ ctx, t, caller }, given) =>
      t('Checking open referrals: {n}.', {
        n: await requestReferralCheck(ctx, caller, given.force_confirm ? 'forced' : 'open'),
      }),
  }),
  command({
    name: 'staff check-confirmations',
    about: phrase('Check referrals whose hold period has ended'),
    when,
    run: async ({ ctx, t, caller }) =>
      t('Checking referrals whose hold period has ended: {n}.', {
        n: await requestReferralCheck(ctx, caller, 'finished holds'),
      }),
  }),
  command({
    name: 'staff check-pending',
    about: phrase('See the time left for referrals in their hold period'),
    when,
    async run({ ctx, t, caller }) {
      const { items } = await listReferrals(ctx, caller, { status: 'holding', limit: 5000 });
      const lines = items
        .sort((a, b) => Number(a.deadline) - Number(b.deadline))
        .map((each) =>
          t('{invitee}, referred by {inviter}: hold period ends {when}', {
            invitee: mention(each.invitee_id),
            inviter: mention(each.inviter_id),
            when: timestamp(each.deadline ?? 0),
          }),
        );
      return {
        head: lines.length
          ? t('Referrals in their hold period, ending soonest first:')
          : t('No referrals are in their hold period.'),
        lines,
      };
    },
  }),
  command({
    name: 'admin grant-tokens',
    about: phrase("Add or remove a member's referral tokens for this week"),
    when,
    options: {
      user,
      n: { kind: 'integer', about: phrase('How many to add. Use a negative number to remove'), required: true },
    },
    async run({ ctx, t, caller }, given) {
      const n = await grantTokens(ctx, caller, given.user, parseInput(grantInput, { amount: given.n }).amount);
      return t('Done. Referral tokens left for {name}: {n}.', { name: mention(given.user), n });
    },
  }),
  command({
    name: 'admin reset-tokens',
    about: phrase("Reset everyone's referral tokens now"),
    when,
    async run({ ctx, t, caller }) {
      await resetTokens(ctx, caller);
      return t('Done. Referral tokens left for everyone: {n}.', { n: ctx.settings.REFERRAL_TOKENS });
    },
  }),
  command({
    name: 'admin set-hold',
    about: phrase('Set how long a referred member must keep the role'),
    when,
    options: {
      days: {
        kind: 'integer',
        about: phrase('Length in days. Also applies to referrals already in their hold period'),
        required: true,
      },
    },
    async run({ ctx, t, caller }, { days }) {
      await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, { referral_hold: `${days}d` }));
      return t('Hold period updated. Days: {n}.', { n: days });
    },
  }),
];
