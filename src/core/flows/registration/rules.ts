import { joinMode } from '../../../settings/discord.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { strangerMailLimits } from '../../engine/rate-limits/daily-mail.ts';
import { countingFailure, mustHaveRoom, rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import type { RateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { publicFormLimits } from '../../engine/rate-limits/rate-limit.ts';
import type { Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { isTurnedOn } from '../../engine/settings/refresh.ts';
import type { InviteRow } from '../../model/invites/row.ts';
import { mustNotMakeAdminByApiKey } from '../../model/users/role-rules.ts';
import { mustBeUnusedEmail, mustBeUnusedExternalId, mustBeUnusedUsername } from '../../model/users/rules.ts';
import type { RegisterInput } from './input.ts';

const registrationLimits = (ctx: Context, caller: Caller, hasInvite: boolean): RateLimit[] =>
  publicFormLimits(ctx, caller, hasInvite ? 'taken usernames and emails' : 'open registrations');

/** The most emails that a registration causes with no help from staff. */
function mailsPerRegistration({ settings }: Context): number {
  const hasOutcomeMail = settings.REQUIRE_APPROVALS ? !!settings.APPLICATION_TTL : settings.REQUIRE_EMAIL_VERIFICATION;
  // A reminder to join, and in invite mode, a second email if the server invite was late.
  const discordMails = { off: 0, oauth: 1, invite: 2 }[joinMode(settings)];
  return 1 + Number(hasOutcomeMail) + discordMails;
}

/** What an account that is created with no invite counts against. */
export const openRegistrationLimits = (ctx: Context, caller: Caller): RateLimit[] => [
  ...registrationLimits(ctx, caller, false),
  ...strangerMailLimits(ctx, caller, mailsPerRegistration(ctx)),
];

/** The invite is checked before the username and email, so that someone without one cannot learn which are taken. */
export function mustBeAbleToRegister(
  ctx: Context,
  caller: Caller,
  invite: InviteRow | undefined,
  input: Pick<RegisterInput, 'name'> & Partial<Pick<RegisterInput, 'email' | 'external_id'>>,
): Rules {
  const { name, email, external_id } = input;
  const limits = registrationLimits(ctx, caller, !!invite);
  return [
    rule(!external_id || caller.kind === 'api_key', 'FORBIDDEN', {
      field: 'external_id',
      message: phrase('Setting an external ID requires an API key.'),
    }),
    invite
      ? [
          invite.mustExistRateLimited(caller),
          invite.mustBeUsable(),
          !!email && invite.mustAdmit(email),
          mustNotMakeAdminByApiKey(caller, invite.role),
        ]
      : [
          rule(isTurnedOn(ctx.settings.OPEN_REGISTRATION), 'VALIDATION_FAILED', {
            field: 'invite_code',
            message: phrase('You need an invite to join.'),
          }),
          mustHaveRoom(openRegistrationLimits(ctx, caller)),
        ],
    !!external_id && mustBeUnusedExternalId(external_id),
    // These refusals say who is a member, so they count too.
    rateLimited(limits, mustBeUnusedUsername(name)),
    !!email && countingFailure(limits, mustBeUnusedEmail(email)),
  ];
}
