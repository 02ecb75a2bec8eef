import * as z from 'zod';
import { quotaShape } from '../../../settings/quota.ts';
import { STATUSES } from './status.ts';

/** A user who is named in passing. Once their account is erased, they have no name. */
export const personShape = z.object({ id: z.string(), name: z.string().nullable() }).meta({ id: 'Person' });
export type Person = z.output<typeof personShape>;

export const usageShape = z.object({ bytes: z.number(), files: z.number(), urls: z.number() }).meta({ id: 'Usage' });

export const userShape = z
  .object({
    id: z.string(),
    name: z.string(),
    display_name: z.string().nullable(),
    email: z.string().meta({ description: 'It is empty for an imported account that has none.' }),
    email_verified: z.boolean(),
    pending_email: z.string().nullable().meta({ description: 'A new email that is waiting for confirmation.' }),
    external_id: z.string().nullable(),
    role: z.string(),
    groups: z.array(z.string()),
    pending_role: z.string().nullable().meta({ description: 'The role that they get when they confirm their email.' }),
    status: z.enum(STATUSES),
    two_factor: z.boolean().meta({ description: 'They have a passkey or TOTP.' }),
    invited_by: personShape.nullable(),
    discord: z.object({ id: z.string(), name: z.string() }).nullable(),
    quota: quotaShape.nullable(),
    quota_source: z.enum(['user', 'invite', 'role']).nullable(),
    usage: usageShape,
    can_invite: z.boolean(),
    created_at: z.date(),
    approved_at: z.date().nullable(),
    expires_at: z.date().nullable().meta({ description: 'When their membership ends. Null is never.' }),
    last_active_at: z
      .date()
      .nullable()
      .meta({ description: 'When they last used the site or an app, to within a day.' }),
    rules_version: z.string().nullable().meta({ description: 'The house rules that they accepted last.' }),
    rules_accepted_at: z.date().nullable(),
  })
  .meta({ id: 'User' });
export type User = z.output<typeof userShape>;

export const membershipDurationShape = z
  .number()
  .nullable()
  .meta({ description: 'How long the membership lasts after approval, in seconds. Null is no limit.' });
