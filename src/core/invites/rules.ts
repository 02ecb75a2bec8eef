import { type SQL, sql } from 'drizzle-orm';
import { all, asValue, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { allHold, type Rule, type Rules, rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isRankOf, staffRank } from '../access/roles.ts';
import { isSignedIn } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { fromThisAddress, guess } from '../rate-limits/failed-attempts.ts';
import { switchValue } from '../site-settings/values.ts';
import { invites } from './invites.sql.ts';
import { type InviteStatus, inviteStatus, ofInvite, type Powers, rankToIssue } from './status.ts';

const WHY_DEAD = {
  used: 'INVITE_USED',
  expired: 'INVITE_EXPIRED',
  canceled: 'INVITE_CANCELED',
  rejected: 'INVITE_REJECTED',
  // It was dead a moment ago, and only its maker's lapsed authority can come back.
  pending: 'INVITE_CANCELED',
} as const;

const invitesAreEnabled = (ctx: Context): Rule => rule(switchValue(ctx, 'invites_enabled'), 'INVITES_DISABLED');

/** Says why an invite is not pending. */
export async function whyDead(ctx: Context, which: SQL, field?: string): Promise<Refusal> {
  const result = values({ status: asValue<InviteStatus | null>(ofInvite(which, inviteStatus(ctx))) });
  const { status } = await read(ctx, { result });
  return new Refusal(status ? WHY_DEAD[status] : 'INVITE_NOT_FOUND', { field });
}

/** There is such an invite, and it is `visible`. Every code that is not counts as a wrong guess. */
export const isKnown = (
  ctx: Context,
  which: SQL,
  { visible = sql`true`, field }: { visible?: SQL; field?: string } = {},
): Rules => guess(ctx, fromThisAddress(ctx, 'codes'), rule(ofInvite(which, visible), 'INVITE_NOT_FOUND', { field }));

const admits = (email: SQL | string): SQL => sql`(${invites.email} is null or ${invites.email} = ${email})`;

/** To any other member, someone's bound invite does not exist. */
export const isKnownTo = (ctx: Context, actor: Actor, which: SQL): Rules =>
  isKnown(
    ctx,
    which,
    actor.isStranger ? {} : { visible: sql`${admits(ofUser(actor.userId, users.email))} is not false` },
  );

/** The invite can be used now. `field` is the input that held its code. */
export const isLive = (ctx: Context, which: SQL, field?: string): Rules => [
  { holds: sql`${ofInvite(which, inviteStatus(ctx))} = 'pending'`, otherwise: () => whyDead(ctx, which, field) },
  invitesAreEnabled(ctx),
];

const hasNotEnded = (ctx: Context): SQL =>
  sql`(${invites.ended} is null and (${invites.expires_at} > ${ctx.now()}) is not false)`;

/** It has not ended. Unlike `isLive`, this holds while invites are paused, or its maker's authority has lapsed. */
export const isOpen = (ctx: Context, which: SQL): Rule => ({
  holds: ofInvite(which, hasNotEnded(ctx)),
  otherwise: () => whyDead(ctx, which),
});

/** Its maker, or staff. */
export function manages(ctx: Context, actor: Actor, which: SQL): Rules {
  const isTheirs = sql`(${invites.created_by_id} = ${actor.userId} or ${actor.rank} >= ${staffRank(ctx)})`;
  return [
    isSignedIn(actor),
    isKnown(ctx, which, { visible: sql`${isTheirs} or ${admits(ofUser(actor.userId, users.email))}` }),
    rule(ofInvite(which, isTheirs), 'FORBIDDEN', {
      message: phrase("Only the invite's creator or staff can do that."),
    }),
  ];
}

export const isFor = (which: SQL, email: SQL | string): Rule =>
  rule(ofInvite(which, admits(email)), 'INVITE_EMAIL_MISMATCH', { field: 'email' });

export const isBound = (which: SQL): Rule =>
  rule(ofInvite(which, sql`${invites.email} is not null`), 'FORBIDDEN', {
    message: phrase('This only works for an invite to a specific email.'),
  });

/** The CAN_* role lists. They do not bind someone who has no role. */
export function roleMay(ctx: Context, actor: Actor, action: 'CREATE' | 'ACCEPT' | 'CANCEL' | 'REJECT'): Rules {
  const roles = ctx.settings[`CAN_${action}_INVITE`];
  return (
    roles &&
    rule(sql`${isRankOf(ctx, actor.rank, roles)} is not false`, 'FORBIDDEN', {
      message: phrase("Your role doesn't have permission for this invite action."),
    })
  );
}

const isAnInviter = (ctx: Context, actor: Actor): Rules => [
  roleMay(ctx, actor, 'CREATE'),
  rule(sql`${ofUser(actor.userId, users.can_invite)} is not false`, 'FORBIDDEN', {
    message: phrase('Staff have disabled inviting for your account.'),
  }),
];

export const mayInvite = (ctx: Context, actor: Actor): Rules => [invitesAreEnabled(ctx), isAnInviter(ctx, actor)];

/** A code is a credential: whoever could not have issued the invite at hand does not see it. */
export const seesCode = (ctx: Context, viewer: Actor): SQL =>
  all(couldIssue(ctx, viewer), viewer.surface === 'system' ? undefined : allHold(isAnInviter(ctx, viewer)));

export const powersOf = (invite: {
  role: string;
  auto_approve: boolean;
  max_uses: number | null;
  quota: unknown;
}): Powers => ({
  role: sql`${invite.role}`,
  auto_approve: sql`${invite.auto_approve}`,
  max_uses: sql`${invite.max_uses}`,
  quota: sql`${invite.quota ? 1 : null}`,
});

export const CANNOT_ISSUE = phrase("You don't have permission to create an invite with that role or those options.");

/** With no powers given, it is about those of the row at hand. */
export const couldIssue = (ctx: Context, { rank, key }: Actor, powers: Powers = invites): SQL =>
  sql`(${rank} >= ${rankToIssue(ctx, powers)} ${key && sql`and ${key.canWrite} and ${powers.role} != 'admin'`})`;

/** Whose authority a new invite lends: a member's, or that of a key that acts alone. */
export const makerOf = ({ userId, key }: Actor) => ({ created_by_id: userId, key_id: key?.isAlone ? key.id : null });
