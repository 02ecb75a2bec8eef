// Staff commands that show who invited whom, covering both invites and referrals.

import { searchInput, searchUsers } from '../../core/features/member-search/search.ts';
import type { ListReferralsInput } from '../../core/features/referrals/list.ts';
import { listReferrals, type Referral } from '../../core/features/referrals/list.ts';
import { REFERRAL_STATUSES } from '../../core/features/referrals/referrals.sql.ts';
import { getUser } from '../../core/flows/members/get.ts';
import { STATUSES } from '../../core/model/users/status.ts';
import { isRefusal, parseInput } from '../../refusal.ts';
import { hasReferrals } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { FAILURE_LABELS, REFERRAL_LABELS, STATUS_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { phrase } from '../../wording/translate.ts';
import { formatUsername, mention, mentionOrDeleted, timestamp } from '../text.ts';
import { type CommandContext, command } from './command.ts';
import { formatUser, USER_OPTIONS, userIdFromOptions } from './staff.ts';

const hasBot = (settings: Settings): boolean => !!settings.DISCORD_TOKEN;

/** With referrals on, a member of the Discord server may have no Guestlist account, so NOT_FOUND is not an error. */
const allowMissingAccount = <T>(
  { ctx }: CommandContext,
  user: string | undefined,
  lookup: Promise<T>,
): Promise<T | undefined> =>
  lookup.catch((error) =>
    user && hasReferrals(ctx.settings) && isRefusal(error, 'NOT_FOUND') ? undefined : Promise.reject(error),
  );

const findReferrals = async (
  { ctx, caller }: CommandContext,
  user: string | undefined,
  filter: ListReferralsInput,
): Promise<Referral[]> => (user && hasReferrals(ctx.settings) ? (await listReferrals(ctx, caller, filter)).items : []);

const describeStatus = (t: Translate, { status, failure }: Pick<Referral, 'status' | 'failure'>): string =>
  t(REFERRAL_LABELS[status]) + (failure ? ` (${t(FAILURE_LABELS[failure])})` : '');

export const lookupCommands = [
  command({
    name: 'staff who-invited',
    description: phrase('See who invited someone'),
    isEnabled: hasBot,
    options: USER_OPTIONS,
    async run(commandContext, values) {
      const { ctx, t, caller } = commandContext;
      const [account, referred] = await Promise.all([
        allowMissingAccount(commandContext, values.user, getUser(ctx, caller, userIdFromOptions(values))),
        findReferrals(commandContext, values.user, { invitee_id: values.user, limit: 1 }),
      ]);
      const lines = referred.map(({ invitee_id, inviter_id, joined_at, ...referral }) =>
        t('{name} was referred by {inviter} on {when}: {status}.', {
          name: mention(invitee_id),
          inviter: mentionOrDeleted(t, inviter_id),
          when: timestamp(joined_at, 'D'),
          status: describeStatus(t, referral),
        }),
      );
      if (account) {
        const placeholders = {
          name: formatUser(t, account),
          inviter: formatUsername(t, account.invited_by),
          when: timestamp(account.created_at, 'D'),
        };
        lines.push(
          account.invited_by
            ? t('{name} was invited by {inviter}, and registered on {when}.', placeholders)
            : t('{name} registered on {when}, with no inviter.', placeholders),
        );
      }
      return lines.join('\n') || t('{name} was not referred.', { name: mention(values.user ?? '') });
    },
  }),
  command({
    name: 'staff invited',
    description: phrase('List the people someone has invited'),
    isEnabled: hasBot,
    options: {
      user: USER_OPTIONS.user,
      status: {
        type: 'text',
        description: phrase('Filter by status'),
        choices: [...new Set([...STATUSES, ...REFERRAL_STATUSES])],
      },
      limit: { type: 'integer', description: phrase('Maximum number of results') },
      name: USER_OPTIONS.name,
    },
    async run(commandContext, values) {
      const { ctx, t, caller } = commandContext;
      const { limit } = parseInput(searchInput, { limit: values.limit });
      const [memberStatus, referralStatus] = [
        STATUSES.find((each) => each === values.status),
        REFERRAL_STATUSES.find((each) => each === values.status),
      ];
      const [members, referred] = await Promise.all([
        !values.status || memberStatus
          ? allowMissingAccount(
              commandContext,
              values.user,
              searchUsers(ctx, caller, { invited_by_id: userIdFromOptions(values), status: memberStatus, limit }),
            )
          : undefined,
        !values.status || referralStatus
          ? findReferrals(commandContext, values.user, { inviter_id: values.user, status: referralStatus, limit })
          : [],
      ]);
      const lines = [
        ...(members?.items ?? []).map((each) => ({
          who: formatUser(t, each),
          state: t(STATUS_LABELS[each.status]),
          at: each.created_at,
        })),
        ...referred.map((each) => ({
          who: `${mentionOrDeleted(t, each.invitee_id)} · ${t('Referral')}`,
          state: describeStatus(t, each),
          at: each.joined_at,
        })),
      ]
        .sort((a, b) => Number(b.at) - Number(a.at))
        .slice(0, limit)
        .map(({ who, state, at }) => `${who} · ${state} · ${timestamp(at)}`);
      return {
        heading: lines.length ? t('People they invited, newest first:') : t("They haven't invited anyone."),
        lines,
      };
    },
  }),
];
