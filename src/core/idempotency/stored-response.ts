import { Buffer } from 'node:buffer';
import { createCipheriv, createDecipheriv } from 'node:crypto';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { db, first, writes } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { isRefusal } from '../../refusal.ts';
import { DAY } from '../../settings/duration.ts';
import { sleep } from '../../sleep.ts';
import type { Context } from '../context.ts';
import { keyedHash } from '../secrets.ts';
import { requests } from './idempotency.sql.ts';

const KEPT_FOR = DAY;
const LONGEST_ANSWER = 256 * 1024;
/** The first request stores its answer after giving it, so a repeat that is hard on its heels waits. */
const WAITS_MS = [20, 60, 200, 500];

export interface NamedRequest {
  /** The credential that it came with. */
  caller: string;
  name: string;
  /** All that it asks. */
  content: string;
  /** Its answer hides whether it did anything, so a repeat must take as long either way. */
  isDiscreet?: boolean;
}

/** An answer can hold codes and addresses. Only someone who sends the same request can open it. */
function sealer(ctx: Context, { caller, name, content }: NamedRequest) {
  const key = Buffer.from(keyedHash(ctx, 'answer', caller, name, content), 'base64url');
  return {
    seal(answer: string): string {
      const iv = ctx.random(12);
      const cipher = createCipheriv('aes-256-gcm', key, iv);
      const sealed = Buffer.concat([cipher.update(Buffer.from(answer)), cipher.final()]);
      return Buffer.concat([iv, cipher.getAuthTag(), sealed]).toString('base64');
    },
    open(stored: string): string {
      const bytes = Buffer.from(stored, 'base64');
      const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
      cipher.setAuthTag(bytes.subarray(12, 28));
      return Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString();
    },
  };
}

/**
 * Does the work of a named request once, and gives every repeat the first answer. That costs a first
 * request no round trip: its name is claimed in the batch of its change, and its answer stored after the reply.
 */
export async function actOnce(ctx: Context, request: NamedRequest, work: () => Promise<string>): Promise<string> {
  const { caller, name, content } = request;
  // Strangers all have the same credential, and must not use up each other's names.
  const name_hash = keyedHash(ctx, 'request name', caller || (ctx.address ?? ''), name);
  const content_hash = keyedHash(ctx, 'request', caller, name, content);
  const row = { name_hash, content_hash, expires_at: new Date(ctx.now() + KEPT_FOR) };
  const isThis = and(eq(requests.name_hash, name_hash), eq(requests.content_hash, content_hash));
  const isOurs = rule(
    sql`not exists (select 1 from requests where name_hash = ${name_hash} and content_hash != ${content_hash})`,
    'IDEMPOTENCY_KEY_REUSED',
  );
  const take = db.insert(requests).values(row).onConflictDoNothing();
  const { seal, open } = sealer(ctx, request);

  async function firstAnswer(waits: number[]): Promise<string | undefined> {
    const found = await read(ctx, { require: isOurs, result: first(db.select().from(requests).where(isThis)) });
    if (found?.answer) return open(found.answer);
    if (!found || !waits.length) return undefined;
    await sleep(waits[0]);
    return firstAnswer(waits.slice(1));
  }

  const known = request.isDiscreet && (await firstAnswer([]));
  if (known) return known;
  let isRepeat = false;
  ctx.once = content_hash;
  ctx.claim = {
    isOurs,
    take,
    onRepeat: () => {
      isRepeat = true;
    },
  };
  let answer: string;
  try {
    answer = await work();
  } catch (error) {
    // What the first request did may be the very reason why this one fails.
    const earlier = !isRefusal(error, 'UNAVAILABLE', 'UNAUTHENTICATED') && (await firstAnswer(WAITS_MS));
    if (earlier) return earlier;
    throw error;
  }
  const earlier = isRepeat && (await firstAnswer(WAITS_MS));
  if (earlier) return earlier;
  if (answer.length <= LONGEST_ANSWER) {
    const keep = db
      .update(requests)
      .set({ answer: seal(answer) })
      .where(and(isThis, isNull(requests.answer)));
    ctx.afterReply(ctx.db.run(writes(take, keep)));
  }
  return answer;
}
