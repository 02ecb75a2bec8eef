import type { Allow } from '../access/allow.ts';
import { mustBeAllowed } from '../access/allow.ts';
import type { Caller, SystemCaller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import type { Rules } from './rule.ts';

/** A caller, with the `allow` of the operation that it called. */
export type OperationCaller = Caller & { allow: Allow };

/** Whom `read` and `change` act for. A plain `Caller` is a type error there, so no operation can leave `allow` out. */
export type AuthorizedCaller = OperationCaller | SystemCaller;

/** Something that a page, an API route or a slash command can ask core to do. */
export interface Operation<Args extends unknown[] = never, Result = unknown> {
  (ctx: Context, caller: Caller, ...args: Args): Promise<Result>;
  /** Who may call it. API routes, the OpenAPI document and the console's menu read this. */
  allow: Allow;
}

/** Declares who may call an operation. Every batch that it sends with `read` or `change` checks that first. */
export const operation = <Args extends unknown[], Result>(
  allow: Allow,
  run: (ctx: Context, caller: OperationCaller, ...args: Args) => Promise<Result>,
): Operation<Args, Result> =>
  Object.assign(async (ctx: Context, caller: Caller, ...args: Args) => run(ctx, { ...caller, allow }, ...args), {
    allow,
  });

/** The rules that the caller is someone whom the operation allows. */
export const mustMatchAllow = (ctx: Context, caller: AuthorizedCaller): Rules =>
  caller.kind !== 'system' && mustBeAllowed(ctx, caller, caller.allow);
