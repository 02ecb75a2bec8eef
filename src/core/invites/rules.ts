import { type SQL, sql } from 'drizzle-orm';
import { asValue, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, type Rules, rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/actor.ts';
import { staffRank } from '../access/roles.ts';
import { isSignedIn } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { switchIsOn } from '../switches/switches.ts';
import { invites } from './invites.sql.ts';
import { type InviteStatus, inviteStatus, ofInvite, rankToIssue } from './status.ts';

const WHY_DEAD = {
  used: 'INVITE_USED',
  expired: 'INVITE_EXPIRED',
  canceled: 'INVITE_CANCELED',
  rejected: 'INVITE_REJECTED',
  // It was dead a moment ago, and only its maker's lapsed authority can come back.
  pending: 'INVITE_CANCELED',
} as const;

export const invitesAreEnabled = (ctx: Context): Rule => rule(switchIsOn(ctx, 'invites_enabled'), 'INVITES_DISABLED');

/** Says why an invite is not pending. */
export async function whyDead(ctx: Context, which: SQL, field?: string): Promise<Refusal> {
  const result = values({ status: asValue<InviteStatus | null>(ofInvite(which, inviteStatus(ctx))) });
  const { status } = await read(ctx, { result });
  return new Refusal(status ? WHY_DEAD[status] : 'INVITE_NOT_FOUND', { field });
}

/** The invite can be used now. `field` is the input that held its code. */
export const isLive = (ctx: Context, which: SQL, field?: string): Rules => [
  { holds: sql`${ofInvite(which, inviteStatus(ctx))} = 'pending'`, otherwise: () => whyDead(ctx, which, field) },
  invitesAreEnabled(ctx),
];

/** It has not ended. Unlike `isLive`, this holds while invites are paused, or its maker's authority has lapsed. */
export const isOpen = (ctx: Context, which: SQL): Rule => ({
  holds: ofInvite(which, sql`${invites.ended} is null and (${invites.expires_at} > ${ctx.now()}) is not false`),
  otherwise: () => whyDead(ctx, which),
});

/** Its maker, or staff. To any other member a bound invite does not exist. */
export function manages(ctx: Context, actor: Actor, which: SQL): Rules {
  const isTheirs = sql`(${invites.created_by_id} = ${actor.userId} or ${actor.rank} >= ${staffRank(ctx)})`;
  return [
    isSignedIn(actor),
    rule(ofInvite(which, sql`${isTheirs} or ${admits(ofUser(actor.userId, users.email))}`), 'INVITE_NOT_FOUND'),
    rule(ofInvite(which, isTheirs), 'FORBIDDEN', {
      message: phrase('Only its maker or staff can do that with an invite.'),
    }),
  ];
}

export const admits = (email: SQL | string): SQL => sql`(${invites.email} is null or ${invites.email} = ${email})`;

export const isFor = (which: SQL, email: SQL | string): Rule =>
  rule(ofInvite(which, admits(email)), 'INVITE_EMAIL_MISMATCH', { field: 'email' });

export const mayInvite = (actor: Actor): Rule =>
  rule(sql`${ofUser(actor.userId, users.can_invite)} is not false`, 'FORBIDDEN', {
    message: phrase('Staff have stopped you from inviting people.'),
  });

export function mayIssue(
  ctx: Context,
  actor: Actor,
  invite: { role: string; auto_approve: boolean; max_uses?: number | null },
): Rule {
  const powers = {
    role: sql`${invite.role}`,
    auto_approve: sql`${invite.auto_approve}`,
    max_uses: sql`${invite.max_uses ?? null}`,
  };
  return rule(sql`${actor.rank} >= ${rankToIssue(ctx, powers)}`, 'FORBIDDEN', {
    message: phrase('Your role cannot issue an invite for that role.'),
  });
}
