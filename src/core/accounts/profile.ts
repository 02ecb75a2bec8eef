import { and, eq, ne, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { change, newChangeId } from '../../db/change.ts';
import { db, only, type Statement } from '../../db/query.ts';
import { onlyIf, type Rules, rule } from '../../db/rule.ts';
import { DAY } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import { statusUrl } from '../applications/status.ts';
import type { Context } from '../context.ts';
import { newLinkCode } from '../discord-accounts/code.ts';
import { serverInvites } from '../discord-accounts/discord-accounts.sql.ts';
import { serverInviteLimit } from '../discord-accounts/server-invites.ts';
import * as field from '../fields.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { newNonce } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { dropPersonalJobs } from './erase.ts';
import { proofInput, prove } from './reauthenticate.ts';
import { emailIsFree, hasItsFirstPassword, nameIsFree } from './rules.ts';
import { mailsTo } from './tokens.ts';
import { ofUser, selectUser, type User } from './user.ts';

export const profileInput = proofInput.extend({ name: field.name.optional(), email: field.email.optional() });
export const mendAddressInput = proofInput.extend({ email: field.email });

/** A new address takes effect at once, unconfirmed. Links that were mailed to the old one end. */
function newAddress(
  ctx: Context,
  id: string,
  email: string,
): { require: Rules; write: Statement[]; afterJobs: Statement } {
  const isNew = ofUser(id, ne(users.email, email));
  const limits = [limit(ctx, 'address changes', sql`${id}`, 5, DAY), mailsTo(ctx, 'confirmation', email)];
  return {
    require: onlyIf(isNew, [limits.map(({ hasRoom }) => hasRoom), emailIsFree(email, id)]),
    write: [
      ...limits.flatMap((each) => each.count(isNew)),
      db
        .update(users)
        .set({
          email,
          previous_email: sql`iif(${users.email_verified}, ${users.email}, null)`,
          email_verified: false,
          email_nonce: newNonce(ctx),
          reset_nonce: null,
        })
        .where(sql`${users.id} = ${id} and ${users.email} != ${email}`),
    ],
    afterJobs: db.update(users).set({ previous_email: null }).where(eq(users.id, id)),
  };
}

/** The data of a `user.updated` event: which of these fields are about to differ. */
const differing = (id: string, given: { name?: string; email?: string }) =>
  ofUser(
    id,
    sql`(select json_object('fields', json_group_array(key)) from json_each(${JSON.stringify(given)})
      where value != iif(key = 'name', ${users.name}, ${users.email}))`,
  );

export async function updateProfile(ctx: Context, actor: Actor, input: z.output<typeof profileInput>): Promise<User> {
  const { name, email } = input;
  const { id, proven } = await prove(ctx, actor, input);
  const address = email ? newAddress(ctx, id, email) : undefined;
  return change(ctx, {
    require: [isMember(actor), proven, !!name && nameIsFree(name, id), address?.require],
    event: { type: 'user.updated', by: actor, userId: id, data: differing(id, { name, email }) },
    write: [!!name && db.update(users).set({ name }).where(eq(users.id, id)), address?.write],
    afterJobs: [address?.afterJobs],
    result: selectUser(ctx, id),
  });
}

/** An applicant's mistyped address may be a stranger's, so all that was mailed there is replaced. It gives the new status link. */
export async function mendAddress(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof mendAddressInput>,
): Promise<string> {
  const { email } = input;
  const { id, proven } = await prove(ctx, actor, input);
  const address = newAddress(ctx, id, email);
  const about = { by: { userId: id, surface: actor.surface }, userId: id };
  const boundTo = ofUser(id, sql`(select email from invites where id = ${users.invite_id})`);
  const code = newLinkCode(ctx);
  const replacements = serverInviteLimit(ctx, sql`${id}`);
  const isReplaced = sql`exists (select 1 from server_invites where user_id = ${id}) and ${replacements.hasRoom.holds}`;
  const changeId = newChangeId(ctx);
  const wasReplaced = sql`exists (select 1 from events where change_id = ${changeId} and +type = 'server_invite.requested')`;
  const unlessLinked = (value: string) => sql`iif(${users.discord_id} is null, ${value}, null)`;
  return change(ctx, {
    id: changeId,
    require: [
      proven,
      rule(sql`(${boundTo} = ${email}) is not false`, 'INVITE_EMAIL_MISMATCH', { field: 'email' }),
      rule(ofUser(id, ne(users.email, email)), 'VALIDATION_FAILED', {
        field: 'email',
        message: phrase("That's already your email."),
      }),
      address.require,
    ],
    event: { type: 'user.updated', ...about, data: { fields: ['email'] } },
    also: [{ type: 'server_invite.requested', ...about, for: sql`where ${isReplaced}` }],
    write: [
      dropPersonalJobs(ctx, id),
      address.write,
      db
        .update(users)
        .set({
          status_nonce: newNonce(ctx),
          link_nonce: unlessLinked(code.link_nonce),
          link_code_hash: unlessLinked(code.link_code_hash),
        })
        .where(eq(users.id, id)),
    ],
    afterJobs: [
      address.afterJobs,
      replacements.count(wasReplaced),
      db.delete(serverInvites).where(and(eq(serverInvites.user_id, id), wasReplaced)),
    ],
    mayRepeat: hasItsFirstPassword,
    result: only(db.select().from(users).where(eq(users.id, id))).map((user) => statusUrl(ctx, id, user.status_nonce)),
  });
}
