import * as z from 'zod';
import { quotaShape } from '../../../settings/quota.ts';
import { membershipDurationShape, personShape } from '../users/shapes.ts';

export const INVITE_STATUSES = ['pending', 'used', 'expired', 'canceled', 'rejected'] as const;
export type InviteStatus = (typeof INVITE_STATUSES)[number];

export const inviteShape = z
  .object({
    id: z.string(),
    code: z.string().nullable(),
    url: z.string().nullable(),
    used: z.boolean(),
    used_by: z.object({ name: z.string() }).nullable(),
    status: z.enum(INVITE_STATUSES),
    uses: z.number(),
    max_uses: z.number().nullable(),
    role: z.string(),
    groups: z.array(z.string()),
    email: z.string().nullable(),
    note: z.string().nullable(),
    expires_at: z.date().nullable(),
    created_at: z.date(),
    created_by: personShape.nullable(),
    auto_approve: z.boolean(),
    share_inviter_name: z.boolean(),
    redirect_to: z.string().nullable(),
    quota: quotaShape.nullable(),
    membership_duration: membershipDurationShape,
    metadata: z.record(z.string(), z.unknown()).nullable(),
  })
  .meta({ id: 'Invite' });
export type Invite = z.output<typeof inviteShape>;
