// A change stores an idempotency key on its first event, where it is unique. A second attempt with the same key
// conflicts with that event, changes nothing, and is given the original's result. That one mechanism covers a batch
// that is resent after a lost reply, a double click, an interaction that Discord repeats, and Idempotency-Key.

import { eq } from 'drizzle-orm';
import { constant, db, type Query, writes } from '../../../db/query.ts';
import { MissingRow, selectFirst } from '../../../db/select.ts';
import { Refusal, unlessRefused } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../context.ts';
import { events } from '../events/events.sql.ts';
import { ChangeAbandoned } from '../events/events.ts';
import type { Rules } from '../rule.ts';
import { randomToken } from '../secrets.ts';
import type { AuthorizedCaller } from './operation.ts';
import { read } from './read.ts';

/** The options of `change` that say how it is replayed. */
export interface Replayable<T> {
  /** It can use `thisChange`, which in a replay is the original change. */
  result?: Query<T>;
  /** It defaults to the request's key. False turns replays off, for a change that returns a secret. */
  idempotencyKey?: string | false;
  /** More rules for a replay, and another result where it must show less than the original did. */
  onReplay?: { require?: Rules; result?(): Query<T> };
}

/** Makes the changes of a request act once for this key, such as a form's nonce. */
export const withIdempotencyKey = (ctx: Context, key: string): Context => ({ ...ctx, idempotency: { key } });

/** For a request that makes several changes, as each needs a key of its own. */
export const forPartOfRequest = (ctx: Context, part: string | number): Context =>
  ctx.idempotency ? { ...ctx, idempotency: { ...ctx.idempotency, key: `${ctx.idempotency.key}:${part}` } } : ctx;

/** A change with no key gets a random one, so that its batch is still safe to resend. */
export const idempotencyKeyFor = (ctx: Context, plan: Replayable<unknown>): string =>
  (plan.idempotencyKey ?? ctx.idempotency?.key) || randomToken(ctx, 16);

/** The id of the change that was made with this key, if there is one. */
async function findOriginal(ctx: Context, key: string | undefined): Promise<string | undefined> {
  const original =
    key && (await ctx.db.read(selectFirst({ id: events.id }, { from: events, where: eq(events.once, key) })));
  if (!original) return undefined;
  ctx.idempotency?.header?.onReplay();
  return original.id;
}

/**
 * For an operation that checks its rules in a read before its change. It returns the id of the original change if the
 * request is a repeat, whose check fails because the original used up the invite or token. Both share a round trip.
 */
export async function findOriginalElseValidate(ctx: Context, check: Promise<unknown>): Promise<string | undefined> {
  const [originalId] = await Promise.all([findOriginal(ctx, ctx.idempotency?.key), check.catch(() => {})]);
  if (!originalId) await check;
  return originalId;
}

/** The original change's result, read again now, if the caller may still see it. */
export async function replay<T>(
  ctx: Context,
  caller: AuthorizedCaller,
  plan: Replayable<T>,
  originalId: string,
): Promise<T> {
  const result = plan.onReplay?.result?.() ?? plan.result;
  if (!result) return undefined as T;
  try {
    // The original may have replaced the applicant's status link, so a replay cannot require that link to work.
    const viewer: AuthorizedCaller = caller.kind === 'status_link' ? { ...caller, allow: 'anyone' as const } : caller;
    return await read(ctx, viewer, { require: plan.onReplay?.require, result, placeholders: { changeId: originalId } });
  } catch (error) {
    return refuseIfGone(error);
  }
}

/** What the original change made or changed may have been deleted since. */
function refuseIfGone(error: unknown): never {
  throw error instanceof MissingRow ? new Refusal('ALREADY_DECIDED') : error;
}

type SentChange = { changeId: string; idempotencyKey: string };

/** Answers a change whose first event conflicted with a stored one. */
export async function replayDuplicate<T>(
  ctx: Context,
  caller: AuthorizedCaller,
  plan: Replayable<T>,
  { changeId, idempotencyKey }: SentChange,
): Promise<T> {
  const originalId = await findOriginal(ctx, idempotencyKey);
  if (!originalId) throw new Refusal('UNAVAILABLE', {}, { cause: new Error('Two changes drew the same id') });
  return resultOfOriginal(ctx, caller, plan, changeId, originalId);
}

/**
 * Finds out what became of a change whose every reply was lost. It may still be waiting at the database, so its id is
 * first taken by another event. After that, a change that has not committed never will.
 */
export async function settleLostChange<T>(
  ctx: Context,
  caller: AuthorizedCaller,
  plan: Replayable<T>,
  { changeId, idempotencyKey }: SentChange,
  noReply: Refusal,
): Promise<T> {
  const abandon = db
    .insert(events)
    .values({
      id: changeId,
      change_id: changeId,
      type: ChangeAbandoned.type,
      surface: caller.surface,
      data: {},
      created_at: new Date(ctx.now()),
    })
    .onConflictDoNothing();
  const isSettled = await unlessRefused(ctx.db.write(writes(abandon)), 'UNAVAILABLE');
  const unknown = new Refusal(
    'UNAVAILABLE',
    {
      message: phrase(
        "The service is unavailable, and we can't tell whether your change was saved. Check before you try again.",
      ),
    },
    { cause: noReply.cause },
  );
  const originalId = await findOriginal(ctx, idempotencyKey).catch(() => Promise.reject(unknown));
  if (!originalId) throw isSettled ? noReply : unknown;
  return resultOfOriginal(ctx, caller, plan, changeId, originalId);
}

function resultOfOriginal<T>(
  ctx: Context,
  caller: AuthorizedCaller,
  plan: Replayable<T>,
  changeId: string,
  originalId: string,
): Promise<T> {
  // The reply that listed the original's jobs may have been lost.
  ctx.wakeScheduler();
  if (originalId !== changeId) return replay(ctx, caller, plan, originalId);
  // It is this very batch, whose reply was lost. The caller is not checked again, as the change may have logged them out.
  return ctx.db.read(plan.result ?? constant(undefined as T), { changeId }).catch(refuseIfGone);
}
