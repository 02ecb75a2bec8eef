import { and, eq, inArray, sql } from 'drizzle-orm';
import { selectFirst } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import { adminRank, rankOf, staffRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { WithReason } from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { eventActor } from '../../model/users/actor.ts';
import { UserApproved, UserDenied } from '../../model/users/events.ts';
import { mustBeRecentToMakeAdmin, mustNotMakeAdminByApiKey } from '../../model/users/role-rules.ts';
import type { UserId, UserRow } from '../../model/users/row.ts';
import { eventualRole, userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { approval } from './approval.ts';
import { keepDenialReason } from './denial-reason.ts';

/** How an application ended, and who ended it. */
export const selectDecision = (applicant: UserRow) =>
  selectFirst(
    { type: events.type, by: eventActor, agent_id: events.agent_id, surface: events.surface },
    {
      from: events,
      where: and(eq(events.user_id, applicant.id), inArray(sql`+${events.type}`, [UserApproved.type, UserDenied.type])),
    },
  );

async function alreadyDecided(ctx: Context, applicant: UserRow): Promise<Refusal> {
  const decision = await ctx.db.read(selectDecision(applicant));
  if (!decision) return new Refusal('ALREADY_DECIDED');
  const wasApproved = decision.type === UserApproved.type;
  return new Refusal('ALREADY_DECIDED', {
    message: wasApproved
      ? phrase('This application was already approved by {who}.')
      : phrase('This application was already denied by {who}.'),
    values: { who: decision.by?.name ?? (decision.surface === 'system' ? ctx.settings.SITE_NAME : ctx.t('staff')) },
    details: {
      decision: wasApproved ? 'approved' : 'denied',
      decided_by: decision.by,
      decided_by_discord_id: decision.surface === 'discord' ? decision.agent_id : null,
    },
  });
}

const mustBeUndecided = (ctx: Context, applicant: UserRow): Rules => [
  rule(applicant.exists, 'NOT_FOUND', { message: phrase('Application not found.') }),
  { condition: applicant.isApplicant, refusal: () => alreadyDecided(ctx, applicant) },
];

export const approveApplication = operation(
  'staff',
  (ctx, caller, id: UserId, { reason }: WithReason): Promise<User> => {
    const applicant = userById(ctx, id);
    const role = applicant.get(eventualRole(ctx));
    return change(ctx, caller, {
      require: [
        mustBeUndecided(ctx, applicant),
        rule(sql`${rankOf(ctx, role)} < ${staffRank(ctx)} or ${caller.rank} = ${adminRank(ctx)}`, 'FORBIDDEN', {
          message: phrase('Only an admin can approve someone for a staff role.'),
        }),
        mustNotMakeAdminByApiKey(caller, role),
        mustBeRecentToMakeAdmin(ctx, caller, role),
      ],
      parts: approval(ctx, applicant, { reason }),
      result: selectUser(ctx, id),
    });
  },
);

/** Erases the account, which frees its username and email. The invite stays used. */
export const denyApplication = operation('staff', (ctx, caller, id: UserId, { reason }: WithReason): Promise<void> => {
  const applicant = userById(ctx, id);
  return change(ctx, caller, {
    require: [mustBeUndecided(ctx, applicant), applicant.mustBeManageableBy(caller)],
    events: [UserDenied({ userId: id, reason })],
    write: !!reason && keepDenialReason(ctx, thisChange.userId, reason),
    parts: applicant.erasure(),
  });
});
