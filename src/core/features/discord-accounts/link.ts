import { isNotNull, isNull, not, sql } from 'drizzle-orm';
import { constant } from '../../../db/query.ts';
import { hasReferrals } from '../../../settings/discord.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { DiscordLoginChanged } from '../credentials/events.ts';
import { codeUnder, hashDiscordId, hashesOfDiscordId, NO_DISCORD_LINK, newLinkCode, userIdByLinkCode } from './code.ts';
import { DiscordLinked, DiscordUnlinked, LinkCodeRequested } from './events.ts';
import { forgetPastLink, rememberLink } from './past-links.ts';
import type { DiscordAccount } from './row.ts';
import { serverInviteOf, userIdByDiscordId } from './row.ts';

/** Wrong codes count against the Discord account that sent them, or before that is known, against the caller. */
function mustBeAbleToLink(ctx: Context, caller: Caller, user: UserRow, account?: DiscordAccount): Rules {
  const of = account?.id ?? caller.rateLimitKey ?? '';
  const failures = rateLimit(ctx, { name: 'link codes', of, max: 5, per: 15 * MINUTE });
  const message = phrase(
    'That code is invalid or has already been used. Find your code on your application status page or account page.',
  );
  return [
    rateLimited([failures], rule(user.exists, 'NOT_FOUND', { message })),
    account &&
      rule(isNull(userIdByDiscordId(account.id)), 'FORBIDDEN', {
        message: phrase('This Discord account is already linked to someone at {site}.'),
      }),
  ];
}

/** Checks that a code would link, before someone is added to the Discord server because of it. */
export const checkLinkCode = operation(
  'anyone',
  (ctx, caller, code: string, account?: DiscordAccount): Promise<void> =>
    read(ctx, caller, { require: mustBeAbleToLink(ctx, caller, userById(ctx, userIdByLinkCode(ctx, code)), account) }),
);

export const linkDiscord = operation('anyone', (ctx, caller, code: string, account: DiscordAccount): Promise<User> => {
  const user = userById(ctx, userIdByLinkCode(ctx, code));
  return change(ctx, caller, {
    require: mustBeAbleToLink(ctx, caller, user, account),
    events: [DiscordLinked({ by: { userId: user.id, surface: 'discord' }, userId: user.id })],
    write: user.update({
      discord_id: account.id,
      discord_name: account.name,
      discord_key: hashDiscordId(ctx, account.id),
      discord_login: null,
      link_nonce: null,
      link_code_hash: null,
    }),
    // The code is spent by now, and no longer finds the user.
    afterJobs: [
      serverInviteOf({ id: thisChange.userId }).delete(),
      forgetPastLink(account.id, hashesOfDiscordId(ctx, account.id)),
    ],
    result: selectUser(ctx, thisChange.userId),
  });
});

export const mustNotBeLinked = (user: UserRow): Rule =>
  rule(not(user.hasDiscordLink), 'FORBIDDEN', { message: phrase('Your account is already linked to Discord.') });

export const unlinkDiscord = operation('member', (ctx, caller): Promise<void> => {
  const user = userById(ctx, caller.userId);
  const logsIn = user.matches(sql`${users.discord_login}`);
  return change(ctx, caller, {
    require: [
      rule(user.hasDiscordLink, 'NOT_FOUND', { message: phrase("Your account isn't linked to Discord.") }),
      onlyIf(logsIn, mustHaveAuthenticatedRecently(ctx, caller)),
    ],
    // Otherwise staff who are about to expire could unlink, and keep the powers of their role in the server.
    write: rememberLink(user, hasReferrals(ctx.settings) ? undefined : isNotNull(users.expires_at)),
    events: [
      DiscordUnlinked({ userId: user.id }),
      DiscordLoginChanged({ userId: user.id, data: { enabled: false }, when: logsIn }),
    ],
    // The jobs need the Discord id that this removes.
    afterJobs: user.update({ ...NO_DISCORD_LINK, ...newLinkCode(ctx) }),
  });
});

/** Gives a member a new code, which replaces any that they had. */
export const requestLinkCode = operation('member', (ctx, caller): Promise<string> => {
  const user = userById(ctx, caller.userId);
  const code = newLinkCode(ctx);
  return change(ctx, caller, {
    require: mustNotBeLinked(user),
    events: [LinkCodeRequested({ userId: user.id })],
    write: user.update(code),
    result: constant(codeUnder(ctx, code.link_nonce)),
    idempotencyKey: false,
  });
});
