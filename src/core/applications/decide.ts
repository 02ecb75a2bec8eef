import { and, eq, inArray, sql } from 'drizzle-orm';
import { events } from '../../db/change.sql.ts';
import { change } from '../../db/change.ts';
import { db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { adminRank, rankOf, staffRank } from '../access/roles.ts';
import { isStaff, mayGiveRole } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { dropPersonalJobs, erase } from '../accounts/erase.ts';
import { outranks } from '../accounts/rules.ts';
import { ofUser, selectUser, type User, type UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { author } from '../events/audit.ts';
import type { WithReason } from '../fields.ts';
import { awaitsEmail, isApplicant } from './stage.ts';

/** How an application ended, and who ended it. */
export const selectDecision = (id: UserId) =>
  first(
    db
      .select({ type: events.type, by: author, agent_id: events.agent_id, surface: events.surface })
      .from(events)
      .where(and(eq(events.user_id, id), inArray(sql`+${events.type}`, ['user.approved', 'user.denied']))),
  );

async function whoDecided(ctx: Context, id: UserId): Promise<Refusal> {
  const decision = await read(ctx, { result: selectDecision(id) });
  if (!decision) return new Refusal('ALREADY_DECIDED');
  const approved = decision.type === 'user.approved';
  return new Refusal('ALREADY_DECIDED', {
    message: approved
      ? phrase('This application was already approved by {who}.')
      : phrase('This application was already denied by {who}.'),
    values: { who: decision.by?.name ?? (decision.surface === 'system' ? ctx.settings.SITE_NAME : ctx.t('staff')) },
    details: {
      decision: approved ? 'approved' : 'denied',
      decided_by: decision.by,
      decided_by_discord_id: decision.surface === 'discord' ? decision.agent_id : null,
    },
  });
}

const mayDecide = (ctx: Context, actor: Actor, id: UserId): Rules => [
  isStaff(ctx, actor),
  rule(ofUser(id, sql`true`), 'NOT_FOUND', { message: phrase('Application not found.') }),
  { holds: ofUser(id, isApplicant), otherwise: () => whoDecided(ctx, id) },
];

export const approve = (ctx: Context, actor: Actor, id: UserId, { reason }: WithReason): Promise<User> =>
  change(ctx, {
    require: [
      mayDecide(ctx, actor, id),
      rule(
        sql`${ofUser(id, rankOf(ctx, users.role))} < ${staffRank(ctx)} or ${actor.rank} = ${adminRank(ctx)}`,
        'FORBIDDEN',
        {
          message: phrase('Only an admin can approve someone for a staff role.'),
        },
      ),
      mayGiveRole(actor, ofUser(id, users.role)),
      rule(ofUser(id, sql`${users.suspended_at} is null`), 'ACCOUNT_SUSPENDED', {
        message: phrase('This applicant is suspended. Restore their account first.'),
      }),
      rule(sql`not ${ofUser(id, awaitsEmail(ctx))}`, 'FORBIDDEN', {
        message: phrase("This applicant hasn't confirmed their email yet."),
      }),
    ],
    event: { type: 'user.approved', by: actor, userId: id, reason },
    write: [
      db
        .update(users)
        .set({ approved_at: new Date(ctx.now()) })
        .where(eq(users.id, id)),
    ],
    result: selectUser(ctx, id),
  });

/** Erases the account, which frees its name and address. The invite stays spent. */
export const deny = (ctx: Context, actor: Actor, id: UserId, { reason }: WithReason): Promise<void> =>
  change(ctx, {
    require: [mayDecide(ctx, actor, id), outranks(ctx, actor, id)],
    event: { type: 'user.denied', by: actor, userId: id, reason },
    write: [dropPersonalJobs(ctx, id)],
    afterJobs: erase(ctx, id),
  });
