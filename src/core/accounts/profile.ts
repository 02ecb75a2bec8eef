import type { SQL } from 'drizzle-orm';
import { ne, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { DAY } from '../../settings/duration.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { onlyIf } from '../operations/rule.ts';
import { mustHaveRoom } from '../rate-limits/failed-attempts.ts';
import { mailLimit, rateLimit } from '../rate-limits/rate-limit.ts';
import { newNonce } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { UserUpdated } from './events.ts';
import { currentPasswordInput, reauthenticate } from './reauthenticate.ts';
import type { UserRow } from './row.ts';
import { verifiedEmail } from './row.ts';
import { mustBeUnusedEmail, mustBeUnusedUsername } from './rules.ts';
import { selectUser } from './select.ts';
import type { User } from './shapes.ts';

export const profileInput = currentPasswordInput.extend({ name: field.name.optional(), email: field.email.optional() });

/** What changing an email adds to a change. The new one applies at once, unconfirmed, and links sent to the old one end. */
export function emailChange(ctx: Context, user: UserRow, email: string) {
  const isNewEmail = user.matches(ne(users.email, email));
  const limits = [
    rateLimit(ctx, { name: 'address changes', of: sql`${user.id}`, max: 5, per: DAY }),
    mailLimit(ctx, 'confirmation', email),
  ];
  const values = {
    email,
    previous_email: verifiedEmail,
    email_verified: false,
    email_nonce: newNonce(ctx),
    reset_nonce: null,
  };
  return {
    isNewEmail,
    require: onlyIf(isNewEmail, [mustHaveRoom(limits), mustBeUnusedEmail(email, user)]),
    write: [limits.map((limit) => limit.count(isNewEmail)), user.update(values, ne(users.email, email))],
    // By now the notice to the old email has its snapshot.
    afterJobs: user.update({ previous_email: null }),
  };
}

/** The names of the given fields that differ from what is stored, as a JSON array. */
const changedFields = (user: UserRow, given: { name?: string; email?: string }): SQL =>
  sql`json(${user.get(sql`(select json_group_array(key) from json_each(${JSON.stringify(given)})
    where value != iif(key = 'name', ${users.name}, ${users.email}))`)})`;

export const updateProfile = operation(
  'member',
  async (ctx, caller, { name, email, ...password }: z.output<typeof profileInput>): Promise<User> => {
    const { user, mustKnowPassword } = await reauthenticate(ctx, caller, password);
    const newEmail = email ? emailChange(ctx, user, email) : undefined;
    return change(ctx, caller, {
      require: [mustKnowPassword, !!name && mustBeUnusedUsername(name, user), newEmail?.require],
      events: [UserUpdated({ userId: user.id, data: { fields: changedFields(user, { name, email }) } })],
      write: [!!name && user.update({ name }), newEmail?.write],
      afterJobs: newEmail?.afterJobs,
      result: selectUser(ctx, user.id),
    });
  },
);
