import { not } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { selectFirst } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userByStatusToken } from '../../model/users/status-link.ts';
import { hasPasskey } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { denialReasonField } from './denial-reason.ts';
import { applicationStage, STAGES } from './stage.ts';

const pendingShape = z.object({
  outcome: z.literal('pending'),
  name: z.string(),
  email: z.string(),
  email_verified: z.boolean(),
  pending_role: z.string().nullable(),
  passkey: z.boolean().meta({ description: 'They joined with a passkey, and use it to correct their email.' }),
  needs_review: z.boolean(),
  stage: z.enum(STAGES),
});
export type PendingStatus = z.output<typeof pendingShape>;

export const statusShape = z.union([
  pendingShape,
  z.object({
    outcome: z.enum(['approved', 'denied']),
    reason: z.string().optional().meta({ description: 'For 30 days after a denial, the reason that staff gave.' }),
  }),
]);

/** After the decision it shows only the outcome and a denial's reason, so an old link gives little away. */
export const getApplicationStatus = operation(
  'anyone',
  async (ctx, caller, token: string): Promise<z.output<typeof statusShape>> => {
    const fields = {
      name: users.name,
      email: users.email,
      email_verified: users.email_verified,
      pending_role: users.pending_role,
      passkey: asBoolean(hasPasskey(users.id)),
      needs_review: asBoolean(not(users.approve_on_confirm)),
      stage: applicationStage(ctx),
      approved_at: users.approved_at,
      reason: denialReasonField(ctx),
    };
    const found = await read(ctx, caller, { result: selectFirst(fields, userByStatusToken(ctx, token)) });
    if (!found) throw new Refusal('NOT_FOUND', { message: phrase('This link is incomplete or no longer valid.') });

    const { approved_at, name, email, reason, ...progress } = found;
    if (approved_at) return { outcome: 'approved' };
    if (name === null || email === null) return { outcome: 'denied', reason: reason ?? undefined };
    return { outcome: 'pending', name, email, ...progress };
  },
);
