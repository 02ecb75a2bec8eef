import { chunks } from '../../../../chunks.ts';
import { phrase } from '../../../../wording/translate.ts';
import type { Context } from '../../../engine/context.ts';
import type { OperationCaller } from '../../../engine/operations/operation.ts';
import { read } from '../../../engine/operations/read.ts';
import { forPartOfRequest } from '../../../engine/operations/replay.ts';
import { normalizeCode } from '../../../engine/typed-text.ts';
import { mustBeGroups } from '../../../model/groups/membership.ts';
import {
  canCreate,
  mustBeAbleToCreate,
  privilegedOptionsOf,
  ROLE_CANNOT_CREATE,
} from '../../../model/invites/permissions.ts';
import type { Invite } from '../../../model/invites/shapes.ts';
import { selectUserOrNull } from '../../../model/users/select.ts';
import { mustHaveAuthenticatedRecently } from '../../../model/users/two-factor.ts';
import { askHooks } from '../hooks.ts';
import { newCode } from '../new-code.ts';
import type { InviteOptions, NewInvite } from '../options.ts';
import { newInvite, previewNewInvite } from '../options.ts';
import type { InviteRequest, SkippedRow } from './list.ts';
import type { SkipReason } from './store.ts';
import { checkBatch, storeBatch } from './store.ts';

const BATCH_SIZE = 1000;
/** Each round after the first draws new codes for the few rows whose code was taken. */
const MAX_ROUNDS = 4;

const SKIP_MESSAGES: Record<SkipReason, string> = {
  forbidden: ROLE_CANNOT_CREATE,
  'already invited': phrase('This email has already been invited.'),
};

/** Creates an invite for each row, a batch at a time, and says which rows it skipped. */
export async function createInBatches(
  ctx: Context,
  caller: OperationCaller,
  rows: InviteRequest[],
  options: InviteOptions,
  dryRun: boolean,
): Promise<{ invites: Invite[]; skipped: SkippedRow[] }> {
  const template = newInvite(ctx, '', { ...options, email: rows[0]?.email }, 'staff');
  // A row can have a role of its own. A dry run creates nothing, so it needs no recent authentication.
  const makesAdmin = !dryRun && rows.some(({ role }) => (role ?? template.role) === 'admin');
  const require = [
    mustBeAbleToCreate(ctx, caller, canCreate(ctx, caller, privilegedOptionsOf(template))),
    mustBeGroups(template.groups ?? []),
    makesAdmin && mustHaveAuthenticatedRecently(ctx, caller),
  ];
  const creator = await read(ctx, caller, { require, result: selectUserOrNull(ctx, caller.userId) });
  const created: Invite[] = [];
  const skipped: SkippedRow[] = [];
  let batchNumber = 0;

  /** Returns the rows that need another code. */
  async function createBatch(batchRows: InviteRequest[]): Promise<InviteRequest[]> {
    const needNewCode: InviteRequest[] = [];
    const byCode = new Map<string, { request: InviteRequest; invite: NewInvite }>();
    for (const request of batchRows) {
      const code = await newCode(ctx, options.token_type);
      const { email = null, role = template.role, note = template.note } = request;
      const invite = { ...template, id: ctx.newId(), code, code_key: normalizeCode(code), email, role, note };
      const attempt = { actor: creator, invite: previewNewInvite(ctx, invite, creator), newAccount: false };
      const refusal = await askHooks(ctx, 'Create', attempt);
      if (refusal) skipped.push({ row: request.row, reason: refusal.explain(ctx.t).message });
      else if (byCode.has(invite.code_key)) needNewCode.push(request);
      else byCode.set(invite.code_key, { request, invite });
    }
    const candidates = [...byCode.values()];
    const [first, ...rest] = candidates.map(({ invite }) => invite);
    if (!first) return needNewCode;

    const { stored, skipReasons } = dryRun
      ? await checkBatch(ctx, caller, require, [first, ...rest])
      : await storeBatch(forPartOfRequest(ctx, batchNumber++), caller, require, [first, ...rest]);
    created.push(...stored);

    // A replay returns the original's invites, which have other codes, so rows are matched by email or by count.
    const storedEmails = new Set(stored.map(({ email }) => email));
    for (const [index, { request, invite }] of candidates.entries()) {
      const reason = skipReasons[index];
      if (request.email ? storedEmails.has(request.email) : index < stored.length) continue;
      if (reason) skipped.push({ row: request.row, reason: ctx.t(SKIP_MESSAGES[reason]) });
      else if (dryRun) created.push({ ...previewNewInvite(ctx, invite, creator), code: null, url: null });
      else needNewCode.push(request);
    }
    return needNewCode;
  }

  let remaining = rows;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const needNewCode: InviteRequest[] = [];
    for (const batch of chunks(remaining, BATCH_SIZE)) needNewCode.push(...(await createBatch(batch)));
    remaining = needNewCode;
  }
  skipped.push(...remaining.map(({ row }) => ({ row, reason: ctx.t("Couldn't generate a unique code. Try again.") })));
  return { invites: created, skipped };
}
