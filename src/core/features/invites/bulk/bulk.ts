import * as z from 'zod';
import { invalid } from '../../../../refusal.ts';
import { phrase } from '../../../../wording/translate.ts';
import { operation } from '../../../engine/operations/operation.ts';
import { inviteShape } from '../../../model/invites/shapes.ts';
import { inviteOptions } from '../options.ts';
import { createInBatches } from './batches.ts';
import type { InviteRequest } from './list.ts';
import { MAX_BULK_ROWS, readInviteList } from './list.ts';

export const BULK_KILOBYTES = 2048;

const COUNT = phrase('Use a whole number from 1 to 10,000.');
export const sharedOptions = inviteOptions.omit({ email: true, code: true });
export const bulkCodesInput = sharedOptions.extend({ count: z.int(COUNT).min(1, COUNT).max(MAX_BULK_ROWS, COUNT) });

export const bulkShape = z.object({
  invites: z.array(inviteShape),
  skipped: z.array(z.object({ row: z.number(), reason: z.string() })),
});
export type Bulk = z.output<typeof bulkShape>;

/** A CSV file of emails to invite, or a number of codes to create, with the options that they all share. */
type BulkInput = z.output<typeof sharedOptions> & ({ file: Uint8Array | string } | { count: number });

function numberedRows({ count, ...options }: z.output<typeof bulkCodesInput>): InviteRequest[] {
  if (count * JSON.stringify(options).length > BULK_KILOBYTES * 1024)
    throw invalid('count', phrase('These options are too large for that many invites. Create fewer at a time.'));
  return Array.from({ length: count }, (_, index) => ({ row: index + 1 }));
}

/** An email that has been invited already is skipped, so a list can be sent again. */
export const createBulkInvites = operation(
  'staff',
  async (ctx, caller, input: BulkInput, { dryRun = false }: { dryRun?: boolean } = {}): Promise<Bulk> => {
    const list = 'file' in input ? readInviteList(ctx, input.file) : { requests: numberedRows(input), skipped: [] };
    const { invites, skipped } = await createInBatches(ctx, caller, list.requests, input, dryRun);
    return { invites, skipped: [...list.skipped, ...skipped].sort((a, b) => a.row - b.row) };
  },
);
