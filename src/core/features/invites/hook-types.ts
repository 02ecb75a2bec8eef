import type { Context } from '../../engine/context.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import type { User } from '../../model/users/shapes.ts';

export type InviteAction = 'Create' | 'Accept' | 'Cancel' | 'Reject';

/** What permission functions and hooks are given. */
export interface InviteAttempt {
  /** Null for a caller with no account, which includes someone who is still registering. */
  actor: User | null;
  invite: Invite;
  /** The invite is being accepted by registering. */
  newAccount: boolean;
  /** The username and email that the person who is registering typed. */
  newcomer?: { name: string; email: string };
}

type Hook<Result, More extends unknown[]> = (attempt: InviteAttempt, ...more: More) => Result | Promise<Result>;

/** `More` is what the hooks are given after their first argument. */
export type InviteHooks<More extends unknown[] = []> = {
  /** Return false to refuse with FORBIDDEN. */
  [Action in InviteAction as `can${Action}Invite`]?: Hook<boolean, More>;
} & {
  /** To refuse, return the message for the caller. */
  [Action in InviteAction as `before${Action}Invite`]?: Hook<string | undefined, More> | Hook<void, More>;
} & {
  /** It runs as a job: later, at least once, and again if it throws. `id` is the same each time. */
  [Action in InviteAction as `after${Action}Invite`]?: (
    attempt: InviteAttempt & { id: string },
    ...more: More
  ) => unknown;
} & {
  /** Return 4 to 64 letters, digits, "-" and "_". It is called again if the code is taken. */
  generateCode?(wanted: { tokenType: 'code' | 'token' }, ...more: More): string | Promise<string>;
};

export const inviteHooks = ({ hooks }: Pick<Context, 'hooks'>): InviteHooks => hooks;
