// Who invited whom, by invite and by referral alike.

import { STATUSES } from '../../core/accounts/accounts.sql.ts';
import { getUser } from '../../core/accounts/get.ts';
import { searchInput, searchUsers } from '../../core/accounts/search.ts';
import type { ListReferralsInput } from '../../core/referrals/list.ts';
import { listReferrals, type Referral } from '../../core/referrals/list.ts';
import { REFERRAL_STATUSES } from '../../core/referrals/referrals.sql.ts';
import { isRefusal, parseInput } from '../../refusal.ts';
import { hasReferrals } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { REFERRAL_LABELS, STATUS_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { mention, nameOf, timestamp } from '../text.ts';
import { command, type Invocation } from './command.ts';
import { introduce, target, WHO } from './staff.ts';

const when = (settings: Settings): boolean => !!settings.DISCORD_TOKEN;

/** With referrals, someone in the server need have no account. */
const unlessUnknown = <T>({ ctx }: Invocation, user: string | undefined, lookup: Promise<T>): Promise<T | undefined> =>
  lookup.catch((error) =>
    user && hasReferrals(ctx.settings) && isRefusal(error, 'NOT_FOUND') ? undefined : Promise.reject(error),
  );

const referralsOf = async (
  { ctx, caller }: Invocation,
  user: string | undefined,
  filter: ListReferralsInput,
): Promise<Referral[]> => (user && hasReferrals(ctx.settings) ? (await listReferrals(ctx, caller, filter)).items : []);

export const lookupCommands = [
  command({
    name: 'staff who-invited',
    about: phrase('See who invited someone'),
    when,
    options: WHO,
    async run(invocation, given) {
      const { ctx, t, caller } = invocation;
      const [found, referred] = await Promise.all([
        unlessUnknown(invocation, given.user, getUser(ctx, caller, target(given))),
        referralsOf(invocation, given.user, { invitee_id: given.user, limit: 1 }),
      ]);
      const lines = referred.map(({ invitee_id, inviter_id, joined_at, status }) =>
        t('{name} was referred by {inviter} on {when}: {status}.', {
          name: mention(invitee_id),
          inviter: mention(inviter_id),
          when: timestamp(joined_at, 'D'),
          status: t(REFERRAL_LABELS[status]),
        }),
      );
      if (found) {
        const values = {
          name: introduce(t, found),
          inviter: nameOf(t, found.invited_by),
          when: timestamp(found.created_at, 'D'),
        };
        lines.push(
          found.invited_by
            ? t('{name} was invited by {inviter}, and registered on {when}.', values)
            : t('{name} registered on {when}, with no inviter.', values),
        );
      }
      return lines.join('\n') || t('{name} was not referred.', { name: mention(given.user ?? '') });
    },
  }),
  command({
    name: 'staff invited',
    about: phrase('List the people someone has invited'),
    when,
    options: {
      user: WHO.user,
      status: {
        kind: 'text',
        about: phrase('Filter by status'),
        choices: [...new Set([...STATUSES, ...REFERRAL_STATUSES])],
      },
      limit: { kind: 'integer', about: phrase('Maximum number of results') },
      name: WHO.name,
    },
    async run(invocation, given) {
      const { ctx, t, caller } = invocation;
      const { limit } = parseInput(searchInput, { limit: given.limit });
      const [asMember, asReferral] = [
        STATUSES.find((each) => each === given.status),
        REFERRAL_STATUSES.find((each) => each === given.status),
      ];
      const [members, referred] = await Promise.all([
        !given.status || asMember
          ? unlessUnknown(
              invocation,
              given.user,
              searchUsers(ctx, caller, { invited_by_id: target(given), status: asMember, limit }),
            )
          : undefined,
        !given.status || asReferral
          ? referralsOf(invocation, given.user, { inviter_id: given.user, status: asReferral, limit })
          : [],
      ]);
      const lines = [
        ...(members?.items ?? []).map((each) => ({
          who: introduce(t, each),
          state: STATUS_LABELS[each.status],
          at: each.created_at,
        })),
        ...referred.map((each) => ({
          who: `${mention(each.invitee_id)} · ${t('Referral')}`,
          state: REFERRAL_LABELS[each.status],
          at: each.joined_at,
        })),
      ]
        .sort((a, b) => Number(b.at) - Number(a.at))
        .slice(0, limit)
        .map(({ who, state, at }) => `${who} · ${t(state)} · ${timestamp(at)}`);
      return {
        head: lines.length ? t('People they invited, newest first:') : t("They haven't invited anyone."),
        lines,
      };
    },
  }),
];
