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
import { hasReferrals } from '../../settings/discord.ts';
import { PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { canCreateReferralLink } from '../referrals/join.ts';
import { leaderboardLines } from '../referrals/leaderboard.ts';
import { findMember, setRole } from '../server.ts';
import { mention, timestamp } from '../text.ts';
import { type CommandContext, command } from './command.ts';

const user = { type: 'user', description: phrase('Their Discord account'), required: true } as const;

const formatTokensLeft = ({ ctx, t }: CommandContext, n: number): string =>
  t('Referral tokens left this week: {n}. They reset {when}.', { n, when: timestamp(nextWeekAt(ctx)) });

/**
 * Assigns the required role before it starts the hold period. In the other order, a check that ran in between would
 * fail the referral for not having the role.
 */
async function validateReferral({ ctx, t, caller }: CommandContext, id: string): Promise<string> {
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
    description: phrase('Get your personal referral link for this server'),
    isEnabled: hasReferrals,
    async run(commandContext) {
      const { ctx, t, caller, member } = commandContext;
      if (!canCreateReferralLink(ctx.settings, member.roles))
        throw new Refusal('FORBIDDEN', { message: phrase("You don't have the role required to get a referral link.") });
      const { code, tokens } = await getOrCreateReferralLink(ctx, caller, {
        id: member.user.id,
        name: member.user.username,
      });
      return `${t('Your link: {url}', { url: `${ctx.settings.PUBLIC_URL}/r/${code}` })}\n${formatTokensLeft(commandContext, tokens)}`;
    },
  }),
  command({
    name: 'referral stats',
    description: phrase('See your referrals and referral tokens'),
    isEnabled: hasReferrals,
    async run(commandContext) {
      const { ctx, t, caller, member } = commandContext;
      const { counts, tokens } = await getReferralStats(ctx, caller, member.user.id);
      const lines = Object.entries(REFERRAL_LABELS).map(
        ([status, label]) => `${t(label)}: ${counts.find((each) => each.status === status)?.count ?? 0}`,
      );
      return [...lines, formatTokensLeft(commandContext, tokens)].join('\n');
    },
  }),
  command({
    name: 'referral leaderboard',
    description: phrase('See who has the most confirmed referrals'),
    isEnabled: hasReferrals,
    options: {
      period: { type: 'text', description: phrase('The time period. Defaults to all time'), choices: PERIODS },
    },
    async run({ ctx, t, caller }, values) {
      const input = parseInput(leaderboardInput, values);
      return {
        heading: `**${t('Referral leaderboard')}** · ${t(PERIOD_LABELS[input.period])}`,
        lines: leaderboardLines(ctx, await getLeaderboard(ctx, caller, input)),
      };
    },
  }),
  command({
    name: 'staff validate',
    description: phrase('Give a referred member the required role and start their hold period'),
    isEnabled: hasReferrals,
    options: { user },
    run: (commandContext, values) => validateReferral(commandContext, values.user),
  }),
  command({
    name: 'staff process-referrals',
    description: phrase('Check every open referral now'),
    isEnabled: hasReferrals,
    options: {
      force_confirm: {
        type: 'boolean',
        description: phrase('Confirm every referral in its hold period that still has the role'),
      },
    },
    run: async ({ ctx, t, caller }, values) =>
      t('Checking open referrals: {n}.', {
        n: await requestReferralCheck(ctx, caller, values.force_confirm ? 'forced' : 'open'),
      }),
  }),
  command({
    name: 'staff check-confirmations',
    description: phrase('Check referrals whose hold period has ended'),
    isEnabled: hasReferrals,
    run: async ({ ctx, t, caller }) =>
      t('Checking referrals whose hold period has ended: {n}.', {
        n: await requestReferralCheck(ctx, caller, 'finished holds'),
      }),
  }),
  command({
    name: 'staff check-pending',
    description: phrase('See the time left for referrals in their hold period'),
    isEnabled: hasReferrals,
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
        heading: lines.length
          ? t('Referrals in their hold period, ending soonest first:')
          : t('No referrals are in their hold period.'),
        lines,
      };
    },
  }),
  command({
    name: 'admin grant-tokens',
    description: phrase("Add or remove a member's referral tokens for this week"),
    isEnabled: hasReferrals,
    options: {
      user,
      n: { type: 'integer', description: phrase('How many to add. Use a negative number to remove'), required: true },
    },
    async run({ ctx, t, caller }, values) {
      const n = await grantTokens(ctx, caller, values.user, parseInput(grantInput, { amount: values.n }).amount);
      return t('Done. Referral tokens left for {name}: {n}.', { name: mention(values.user), n });
    },
  }),
  command({
    name: 'admin reset-tokens',
    description: phrase("Reset everyone's referral tokens now"),
    isEnabled: hasReferrals,
    async run({ ctx, t, caller }) {
      await resetTokens(ctx, caller);
      return t('Done. Referral tokens left for everyone: {n}.', { n: ctx.settings.REFERRAL_TOKENS });
    },
  }),
  command({
    name: 'admin set-hold',
    description: phrase('Set how long a referred member must keep the role'),
    isEnabled: hasReferrals,
    options: {
      days: {
        type: 'integer',
        description: phrase('Length in days. Also applies to referrals already in their hold period'),
        required: true,
      },
    },
    async run({ ctx, t, caller }, { days }) {
      await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, { referral_hold: `${days}d` }));
      return t('Hold period updated. Days: {n}.', { n: days });
    },
  }),
];
