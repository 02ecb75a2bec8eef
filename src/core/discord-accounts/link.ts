import { eq, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db, first, nothing, type Statement } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { MINUTE } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser, selectUser, type User, type UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { guess } from '../rate-limits/failed-attempts.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { linkedTo } from './caller.ts';
import { discordKey, holderOfLinkCode, linkCode, newLinkCode, UNLINKED } from './code.ts';
import { serverInvites } from './discord-accounts.sql.ts';

export interface OutsideAccount {
  id: string;
  name: string;
}

/** The rules for linking by a code. Wrong codes count against whoever is guessing. */
function mayLink(ctx: Context, id: SQL, account?: OutsideAccount): Rules {
  const guesses = limit(ctx, 'link codes', account?.id ?? ctx.address ?? '', 5, 15 * MINUTE);
  const message = phrase(
    'That code is invalid or has already been used. Find your code on your application status page or account page.',
  );
  return [
    guess(ctx, [guesses], rule(sql`${id} is not null`, 'NOT_FOUND', { message })),
    account &&
      rule(sql`${linkedTo(account.id)} is null`, 'FORBIDDEN', {
        message: phrase('This Discord account is already linked to someone at {site}.'),
      }),
  ];
}

/** Whether a code would link, before someone is let into the server on the strength of it. */
export const checkLinkCode = (ctx: Context, code: string, account?: OutsideAccount): Promise<void> =>
  read(ctx, { require: mayLink(ctx, holderOfLinkCode(ctx, code), account), result: nothing });

export function link(ctx: Context, code: string, account: OutsideAccount): Promise<User> {
  const id = holderOfLinkCode(ctx, code);
  return change(ctx, {
    require: mayLink(ctx, id, account),
    event: { type: 'user.linked', by: { userId: id, surface: 'discord' }, userId: id },
    write: [
      db
        .update(users)
        .set({
          discord_id: account.id,
          discord_name: account.name,
          discord_key: discordKey(ctx, account.id),
          link_nonce: null,
          link_code_hash: null,
        })
        .where(eq(users.id, id)),
    ],
    afterJobs: [db.delete(serverInvites).where(eq(serverInvites.user_id, linkedTo(account.id)))],
    result: ({ userId }) => selectUser(ctx, userId || linkedTo(account.id)),
  });
}

/** Forgets the linked account, and gives a new code. It belongs after the jobs, which need the old id. */
const dropLink = (ctx: Context, id: UserId): Statement =>
  db
    .update(users)
    .set({ ...UNLINKED, ...newLinkCode(ctx) })
    .where(eq(users.id, id));

const isLinked = (id: UserId): SQL => ofUser(id, sql`${users.discord_id} is not null`);

export const isUnlinked = (id: UserId) =>
  rule(sql`not ${isLinked(id)}`, 'FORBIDDEN', { message: phrase('Your account is already linked to Discord.') });

export const unlink = (ctx: Context, actor: Actor): Promise<void> =>
  change(ctx, {
    require: [
      isMember(actor),
      rule(isLinked(actor.userId), 'NOT_FOUND', { message: phrase("Your account isn't linked to Discord.") }),
    ],
    event: { type: 'user.unlinked', by: actor, userId: actor.userId },
    afterJobs: [dropLink(ctx, actor.userId)],
  });

/** Gives a member a new code, which ends any that they had. */
export function requestLinkCode(ctx: Context, actor: Actor): Promise<string> {
  const code = newLinkCode(ctx);
  return change(ctx, {
    require: [isMember(actor), isUnlinked(actor.userId)],
    event: { type: 'user.link_requested', by: actor, userId: actor.userId },
    write: [db.update(users).set(code).where(eq(users.id, actor.userId))],
    result: nothing.map(() => linkCode(ctx, code.link_nonce)),
    once: false,
  });
}

/** What someone needs in order to link: their code, and their server invite if they have one. */
export interface LinkOffer {
  code?: string;
  serverInvite?: { code: string; isExpired: boolean };
}

export async function linkOffer(ctx: Context, { userId }: Actor): Promise<LinkOffer> {
  const found = await read(ctx, {
    result: first(
      db
        .select({ nonce: users.link_nonce, code: serverInvites.code, expires_at: serverInvites.expires_at })
        .from(users)
        .leftJoin(serverInvites, eq(serverInvites.user_id, users.id))
        .where(eq(users.id, userId)),
    ),
  });
  return {
    code: found?.nonce ? linkCode(ctx, found.nonce) : undefined,
    serverInvite: found?.code ? { code: found.code, isExpired: Number(found.expires_at) <= ctx.now() } : undefined,
  };
}
