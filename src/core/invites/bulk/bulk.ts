import * as z from 'zod';
import { read } from '../../../db/read.ts';
import { rule } from '../../../db/rule.ts';
import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Actor } from '../../access/caller.ts';
import { isStaff } from '../../access/rules.ts';
import type { Context } from '../../context.ts';
import { foldCode, newCode } from '../codes.ts';
import { objection, selectActor } from '../hooks.ts';
import { type Invite, inviteShape } from '../invite.ts';
import { asInvite, type InviteOptions, inviteOptions, type NewInvite, newInvite } from '../options.ts';
import { CANNOT_ISSUE, couldIssue, mayInvite, powersOf } from '../rules.ts';
import { MOST_ROWS, readList, type Skipped, type Wanted } from './list.ts';
import { type Obstacle, storeBatch, tryBatch } from './store.ts';

export const BULK_KILOBYTES = 2048;
const BATCH = 1000;
/** Rounds of drawing codes. A round after the first is for the few whose code was taken. */
const ROUNDS = 4;

const COUNT = phrase('Use a whole number from 1 to 10,000.');
export const sharedOptions = inviteOptions.omit({ email: true, code: true });
export const mintInput = sharedOptions.extend({ count: z.int(COUNT).min(1, COUNT).max(MOST_ROWS, COUNT) });

export const bulkShape = z.object({
  invites: z.array(inviteShape),
  skipped: z.array(z.object({ row: z.number(), reason: z.string() })),
});
export type Bulk = z.output<typeof bulkShape>;

const REASONS: Record<Obstacle, string> = {
  forbidden: CANNOT_ISSUE,
  invited: phrase('This email has already been invited.'),
};

async function issueMany(
  ctx: Context,
  actor: Actor,
  wanted: Wanted[],
  skipped: Skipped[],
  options: InviteOptions,
  dryRun: boolean,
): Promise<Bulk> {
  const usual = newInvite(ctx, '', { ...options, email: wanted[0]?.email }, 'staff');
  const require = [
    isStaff(ctx, actor),
    mayInvite(ctx, actor),
    rule(couldIssue(ctx, actor, powersOf(usual)), 'FORBIDDEN', { message: CANNOT_ISSUE }),
  ];
  const maker = await read(ctx, { require, result: selectActor(ctx, actor) });
  const invites: Invite[] = [];
  let changes = 0;

  /** Deals with a batch, and gives back those that need another code. */
  async function issueBatch(entries: Wanted[]): Promise<Wanted[]> {
    const [drawn, again] = [new Map<string, { entry: Wanted; invite: NewInvite }>(), [] as Wanted[]];
    for (const entry of entries) {
      const code = await newCode(ctx, options.token_type);
      const { email = null, role = usual.role, note = usual.note } = entry;
      const invite = { ...usual, id: ctx.newId(), code, code_key: foldCode(code), email, role, note };
      const refusal = await objection(ctx, 'Create', {
        actor: maker,
        invite: asInvite(ctx, invite, maker),
        newAccount: false,
      });
      if (refusal) skipped.push({ row: entry.row, reason: refusal.explain(ctx.t).message });
      else if (drawn.has(invite.code_key)) again.push(entry);
      else drawn.set(invite.code_key, { entry, invite });
    }
    const [first, ...rest] = [...drawn.values()].map(({ invite }) => invite);
    if (!first) return again;

    const { stored, obstacles } = dryRun
      ? { stored: [], obstacles: await tryBatch(ctx, actor, require, [first, ...rest]) }
      : await storeBatch(ctx, actor, require, [first, ...rest], ctx.once && `${ctx.once}:${changes++}`);
    invites.push(...stored);
    const addresses = new Set(stored.map(({ email }) => email));
    for (const [index, { entry, invite }] of [...drawn.values()].entries()) {
      const obstacle = obstacles[index];
      if (entry.email ? addresses.has(entry.email) : index < stored.length) continue;
      if (obstacle) skipped.push({ row: entry.row, reason: ctx.t(REASONS[obstacle]) });
      else if (dryRun) invites.push({ ...asInvite(ctx, invite, maker), code: null, url: null });
      else again.push(entry);
    }
    return again;
  }

  let left = wanted;
  for (let round = 0; round < ROUNDS; round++) {
    const again: Wanted[] = [];
    for (let start = 0; start < left.length; start += BATCH)
      again.push(...(await issueBatch(left.slice(start, start + BATCH))));
    left = again;
  }
  const codeless = left.map(({ row }) => ({ row, reason: ctx.t("Couldn't generate a unique code. Try again.") }));
  return { invites, skipped: [...skipped, ...codeless].sort((a, b) => a.row - b.row) };
}

/** Invites each address of a list. One that has been invited is passed over, so the list can be sent again. */
export async function inviteList(
  ctx: Context,
  actor: Actor,
  file: Uint8Array | string,
  options: InviteOptions,
  dryRun = false,
): Promise<Bulk> {
  const { wanted, skipped } = readList(ctx, file);
  return issueMany(ctx, actor, wanted, skipped, options, dryRun);
}

/** Makes that many codes, such as for an event. */
export async function mintInvites(
  ctx: Context,
  actor: Actor,
  { count, ...options }: z.output<typeof mintInput>,
  dryRun = false,
): Promise<Bulk> {
  if (count * JSON.stringify(options).length > BULK_KILOBYTES * 1024) {
    throw invalid('count', phrase('These options are too large for that many invites. Create fewer at a time.'));
  }
  return issueMany(
    ctx,
    actor,
    Array.from({ length: count }, (_, index) => ({ row: index + 1 })),
    [],
    options,
    dryRun,
  );
}
