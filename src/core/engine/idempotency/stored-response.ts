// The Idempotency-Key header. On top of replay.ts, it stores the first response, so that a repeat gets the same
// bytes however much has changed since, and it refuses a key that comes back with another request.

import { and, eq, inArray, isNull, not } from 'drizzle-orm';
import { db, writes } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst } from '../../../db/select.ts';
import { isRefusal } from '../../../refusal.ts';
import { DAY } from '../../../settings/duration.ts';
import { sleep } from '../../../sleep.ts';
import type { Context } from '../context.ts';
import { operation, preventRestart } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { rule } from '../rule.ts';
import type { WithSecretKey } from '../secrets.ts';
import { allKeys, cipherFor, keyedHash } from '../secrets.ts';
import { requests } from './idempotency.sql.ts';

const RETENTION = DAY;
const MAX_RESPONSE_LENGTH = 256 * 1024;
/** The original stores its response after sending it, so a repeat that comes right behind it waits. */
const WAITS_MS = [20, 60, 200, 500];

export interface IdempotentRequest {
  /** The session token or API key that it came with. It is empty for an anonymous caller. */
  credential: string;
  idempotencyKey: string;
  /** A hash of the path, query and body. */
  contentHash: string;
  /** The response does not say whether anything was done, so a repeat must take as long either way. */
  hidesOutcome?: boolean;
  /** Only a member or an API key can get a response. */
  needsLogin: boolean;
}

/** The hashes under which an earlier SECRET_KEY stored this request. It costs a round trip only while there is such a key. */
async function findUsed<Hashes extends { name_hash: string }>(
  ctx: Context,
  earlier: Hashes[],
): Promise<Hashes | undefined> {
  if (!earlier.length) return undefined;
  const where = inArray(
    requests.name_hash,
    earlier.map(({ name_hash }) => name_hash),
  );
  const found = await ctx.db.read(selectFirst({ name_hash: requests.name_hash }, { from: requests, where }));
  return earlier.find(({ name_hash }) => name_hash === found?.name_hash);
}

/**
 * Runs `respond` once for an Idempotency-Key, and gives every repeat the first response. The original request pays
 * no round trip for it: its key is reserved in the batch of its change, and its response is stored after it is sent.
 */
export const respondOnce = operation(
  'anyone',
  async (ctx, caller, request: IdempotentRequest, respond: (ctx: Context) => Promise<string>): Promise<string> => {
    const { credential, idempotencyKey, contentHash } = request;
    const hashesUnder = (key: WithSecretKey) => ({
      // Anonymous callers have no credential, and must not use up each other's keys.
      name_hash: keyedHash(key, 'request name', credential || (ctx.ip ?? ''), idempotencyKey),
      content_hash: keyedHash(key, 'request', credential, idempotencyKey, contentHash),
    });
    const { name_hash, content_hash } =
      (await findUsed(ctx, allKeys(ctx).slice(1).map(hashesUnder))) ?? hashesUnder(ctx);
    const stored = rowWhere(requests, eq(requests.name_hash, name_hash));
    const isSameRequest = eq(requests.content_hash, content_hash);
    const mustBeUnused = rule(not(stored.matches(not(isSameRequest))), 'IDEMPOTENCY_KEY_REUSED');
    const reserve = db
      .insert(requests)
      .values({ name_hash, content_hash, expires_at: new Date(ctx.now() + RETENTION) })
      .onConflictDoNothing();
    // A response can hold invite codes and emails, so only someone who sends the same request can decrypt it.
    const { encrypt, decrypt } = cipherFor(ctx, 'answer', credential, idempotencyKey, contentHash);

    async function findResponse(waits: number[]): Promise<string | undefined> {
      const result = selectFirst({ response: requests.answer }, stored);
      const found = await read(ctx, caller, { require: mustBeUnused, result });
      if (found?.response) return decrypt(found.response);
      if (!found || !waits.length) return undefined;
      await sleep(waits[0]);
      return findResponse(waits.slice(1));
    }

    const known = request.hidesOutcome && (await findResponse([]));
    if (known) return known;

    // The operation inside checks the settings itself, and must not be run a second time from here.
    preventRestart(caller);
    let replayed = false;
    const onReplay = () => {
      replayed = true;
    };
    let response: string;
    try {
      response = await respond({
        ...ctx,
        // The route is not part of this operation, so it sees the newest settings, as it does without the header.
        settings: ctx.liveSettings.current,
        idempotency: { key: content_hash, header: { mustBeUnused, reserve, onReplay } },
      });
    } catch (error) {
      // What the original did may be the very reason that this request failed.
      const original = !isRefusal(error, 'UNAVAILABLE', 'UNAUTHENTICATED') && (await findResponse(WAITS_MS));
      if (original) return original;
      throw error;
    }
    const original = replayed && (await findResponse(WAITS_MS));
    if (original) return original;

    if (response.length <= MAX_RESPONSE_LENGTH) {
      const store = stored.update({ answer: encrypt(response) }, and(isSameRequest, isNull(requests.answer)));
      // A request that changed nothing has reserved no row, and no limit has counted it. A stranger must not get one this way.
      const keepsAnyResponse = request.needsLogin || request.hidesOutcome || caller.kind === 'api_key';
      ctx.afterResponse(ctx.db.write(writes(keepsAnyResponse && reserve, store)));
    }
    return response;
  },
);
