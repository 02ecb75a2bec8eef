import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type * as z from 'zod';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { userById } from '../../model/users/row.ts';
import { mustHaveAuthenticatedRecently, mustHaveRequiredFactor } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { type currentPasswordInput, sensitiveChange } from '../accounts/sensitive-change.ts';
import { DiscordLoginChanged } from '../credentials/events.ts';
import { proofBy } from '../credentials/proof.ts';
import { userIdByDiscordId } from '../discord-accounts/row.ts';
import type { Login } from './finish-login.ts';
import { finishLogin, loginAccountFields } from './finish-login.ts';

export const canLogInWithDiscord = (ctx: Context, userId: SQL | string): SQL =>
  ctx.settings.DISCORD_LOGIN ? userById(ctx, userId).matches(sql`${users.discord_login}`) : sql`false`;

/** A link alone is no login, because whoever learns a member's link code can make one. */
export const enableDiscordLogin = operation(
  'member in person',
  (ctx, caller, input: z.output<typeof currentPasswordInput>): Promise<void> =>
    sensitiveChange(ctx, caller, { ...input, factorIsEnough: true }, (user) => ({
      require: [
        mustHaveRequiredFactor(ctx, user.id),
        rule(user.hasDiscordLink, 'NOT_FOUND', { message: phrase("Your account isn't linked to Discord.") }),
      ],
      events: [DiscordLoginChanged({ userId: user.id, data: { enabled: true } })],
      write: user.update({ discord_login: true }),
    })),
);

export const disableDiscordLogin = operation('member in person', (ctx, caller): Promise<void> => {
  const user = userById(ctx, caller.userId);
  return change(ctx, caller, {
    require: [
      rule(user.matches(sql`${users.discord_login}`), 'ALREADY_DECIDED', {
        message: phrase('Discord login is already off.'),
      }),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [DiscordLoginChanged({ userId: user.id, data: { enabled: false } })],
    write: user.update({ discord_login: null }),
  });
});

/** The id must come from Discord's own answer. It is all that is matched, and no account is ever created. */
export const logInWithDiscord = operation('anyone', async (ctx, caller, discordId: string): Promise<Login> => {
  const linkedId = userIdByDiscordId(discordId);
  const mustBeEnabled = (isEnabled: SQL): Rule =>
    rule(isEnabled, 'INVALID_CREDENTIALS', {
      message: phrase(
        "This Discord account can't log in here. Log in another way, then turn on Discord login on your account page.",
      ),
    });
  const account = await readBeforeChange(ctx, caller, {
    require: mustBeEnabled(canLogInWithDiscord(ctx, linkedId)),
    result: selectOne(loginAccountFields, userById(ctx, linkedId)),
  });
  const require = mustBeEnabled(sql`${linkedId} = ${account.id} and ${canLogInWithDiscord(ctx, account.id)}`);
  return change(ctx, caller, finishLogin(ctx, caller, account, [proofBy('discord', { require })]));
});
