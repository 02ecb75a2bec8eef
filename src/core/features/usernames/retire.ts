// Many apps match accounts by username, so a name that an app may have seen never passes to someone else by itself.

import type { SQL } from 'drizzle-orm';
import { eq, isNotNull, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { DAY } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import type { Rule } from '../../engine/rule.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import { retiredUsernames } from '../../model/users/retired-usernames.sql.ts';
import type { UserRow } from '../../model/users/row.ts';
import { mustBeUnusedUsername, usernameHash } from '../../model/users/rules.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { mayHaveLoggedInToApp } from '../oidc/app-logins.ts';
import { UsernameFreed } from './events.ts';

const RETIRED_PER_MONTH = 3;

/** A gate tells its sites the name of any member who visits, and keeps no record of that. */
const mayBeKnownToApp = ({ settings }: Context, user: UserRow): SQL =>
  user.matches(settings.GATE_DOMAIN ? isNotNull(users.approved_at) : mayHaveLoggedInToApp);

/** SQL can't work out a hash, so the name is read first. */
const mustStillBeNamed = (user: UserRow, name: string): Rule =>
  rule(user.matches(eq(users.name, name)), 'ALREADY_DECIDED', {
    message: phrase("This account's username has just changed. Try again."),
  });

/** For a user who gives up the username that they were read to have. */
export const usernameRetirement = (ctx: Context, user: UserRow, name: string): Part =>
  part({
    require: mustStillBeNamed(user, name),
    write: sql`insert or replace into retired_usernames (name_hash, user_id) select ${usernameHash(name)}, ${user.id} where ${mayBeKnownToApp(ctx, user)}`,
  });

/** A member changes their username. The limit keeps one member from using up the good names. */
export function renaming(ctx: Context, user: UserRow & { name: string }, newName: string): Part {
  if (newName === user.name) return part({ require: mustStillBeNamed(user, user.name) });
  const retires = mayBeKnownToApp(ctx, user);
  const limit = rateLimit(ctx, {
    name: 'retired usernames',
    of: sql`${user.id}`,
    max: RETIRED_PER_MONTH,
    per: 30 * DAY,
    message: phrase('You can change your username three times a month. Try again in {wait}.'),
  });
  return part({
    require: [mustBeUnusedUsername(newName, user), onlyIf(retires, limit.mustHaveRoom)],
    write: [limit.count(retires), user.update({ name: newName }), retiredUsername(newName).delete()],
    parts: usernameRetirement(ctx, user, user.name),
  });
}

const retiredUsername = (name: string) =>
  rowWhere(retiredUsernames, eq(retiredUsernames.name_hash, usernameHash(name)));

/** For an admin who has removed or renamed the old account in every app. */
export const freeUsername = operation('admin in person', (ctx, caller, typed: string): Promise<void> => {
  const retired = retiredUsername(typed.trim().toLowerCase());
  return change(ctx, caller, {
    require: [
      rule(retired.exists, 'NOT_FOUND', { field: 'name', message: phrase("That username isn't retired.") }),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [UsernameFreed({ userId: retired.get(retiredUsernames.user_id) })],
    write: retired.delete(),
  });
});
