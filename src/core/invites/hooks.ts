import { type SQL, sql } from 'drizzle-orm';
import { constant, gather, type Query } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, refusedWith, rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { type Actor, system } from '../access/caller.ts';
import { selectAnyUser, type User } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { ofInvite } from './status.ts';

export type InviteAction = 'Create' | 'Accept' | 'Cancel' | 'Reject';

/** What permission functions and hooks are told. */
export interface InviteAttempt {
  /** Null for someone with no account, which includes a newcomer until they have registered. */
  actor: User | null;
  invite: Invite;
  /** The invite is being accepted by registering. */
  newAccount: boolean;
  /** What that newcomer typed, before they have an account. */
  newcomer?: { name: string; email: string };
}

type Hook<Answer> = (attempt: InviteAttempt) => Answer | Promise<Answer>;

export type InviteHooks = {
  /** False refuses, with FORBIDDEN. */
  [Action in InviteAction as `can${Action}Invite`]?: Hook<boolean>;
} & {
  /** To refuse, it returns the message for the caller. */
  [Action in InviteAction as `before${Action}Invite`]?: Hook<string | undefined> | Hook<void>;
} & {
  /** It runs as a job: later, at least once, and again if it throws. `id` is the same each time. */
  [Action in InviteAction as `after${Action}Invite`]?: (attempt: InviteAttempt & { id: string }) => unknown;
} & {
  /** 4 to 64 letters, digits, "-" and "_". It is asked again if its code is taken. */
  generateCode?(wanted: { tokenType: 'code' | 'token' }): string | Promise<string>;
};

const hasHooks = ({ hooks }: Context, action: InviteAction): boolean =>
  !!(hooks[`can${action}Invite`] ?? hooks[`before${action}Invite`]);

export const selectActor = (ctx: Context, actor: Actor): Query<User | null> =>
  selectAnyUser(ctx, actor.userId).map((user) => user ?? null);

/** The operator's refusal, if they have one. */
export async function objection(
  { hooks }: Context,
  action: InviteAction,
  attempt: InviteAttempt,
): Promise<Refusal | undefined> {
  const can = hooks[`can${action}Invite`];
  if (can && !(await can(attempt))) return new Refusal('FORBIDDEN');
  const message = await hooks[`before${action}Invite`]?.(attempt);
  return message && typeof message === 'string' ? new Refusal('FORBIDDEN', { message }) : undefined;
}

interface Consultation {
  actor: Actor;
  /** A stored invite, or the one that is about to be. */
  invite: SQL | ((maker: User | null) => Invite);
  /** The operator's code hears only of what these rules allow. */
  require?: Rules;
  /** How a stored invite is about to change. */
  amend?(invite: Invite): Invite;
  newcomer?: InviteAttempt['newcomer'];
}

/** Asks the operator's code, at the cost of a read, and gives its verdict as rules for the change. Without such code it is free. */
export async function consult(
  ctx: Context,
  action: InviteAction,
  { actor, invite, require, amend = (same) => same, newcomer }: Consultation,
): Promise<Rules> {
  if (!hasHooks(ctx, action)) return undefined;
  const isNew = typeof invite === 'function';
  const who = newcomer ? constant(null) : selectActor(ctx, actor);
  try {
    const found = await read(ctx, {
      require,
      result: gather({
        actor: who,
        invite: isNew ? who.map(invite) : selectInvite(ctx, system(ctx), invite).map(amend),
      }),
    });
    const refusal = await objection(ctx, action, { ...found, newAccount: !!newcomer, newcomer });
    if (refusal) throw refusal;
    return !isNew && rule(sql`${ofInvite(invite, invites.id)} = ${found.invite.id}`, 'INVITE_NOT_FOUND');
  } catch (error) {
    return refusedWith(error);
  }
}
