import { nextWeekAt } from '../../core/features/referrals/calendar.ts';
import { getLeaderboard, leaderboardInput, PERIODS } from '../../core/features/referrals/leaderboard.ts';
import { getOrCreateReferralLink } from '../../core/features/referrals/link.ts';
import { getReferralStats } from '../../core/features/referrals/list.ts';
import { parseInput, Refusal } from '../../refusal.ts';
import { hasReferrals } from '../../settings/discord.ts';
import { PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { canCreateReferralLink } from '../referrals/join.ts';
import { leaderboardLines } from '../referrals/leaderboard.ts';
import { timestamp } from '../text.ts';
import { type CommandContext, command } from './command.ts';

const formatTokensLeft = ({ ctx, t }: CommandContext, n: number): string =>
  t('Referral tokens left this week: {n}. They reset {when}.', { n, when: timestamp(nextWeekAt(ctx)) });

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
];
