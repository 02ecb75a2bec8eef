import * as z from 'zod';
import { invalid } from '../../../refusal.ts';
import { SECOND } from '../../../settings/duration.ts';
import { quotaInput } from '../../../settings/quota.ts';
import { phrase } from '../../../wording/translate.ts';
import { lowestRole } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { redirectIsSafe } from '../../engine/redirects.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { groupList } from '../../model/groups/membership.ts';
import { customCode } from '../../model/invites/codes.ts';
import type { invites } from '../../model/invites/invites.sql.ts';
import { toInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import type { User } from '../../model/users/shapes.ts';

const USES = phrase('Use a whole number from 1 to 1,000,000, or null for no limit.');

const nestsAtMost = (value: unknown, levels: number): boolean =>
  typeof value !== 'object' ||
  (levels > 0 && Object.values(value ?? {}).every((each) => nestsAtMost(each, levels - 1))) ||
  value === null;

/** It is strict, because a misspelled `expires_at` must not silently create an invite that never expires. */
export const inviteOptions = z.strictObject({
  max_uses: z.int(USES).min(1, USES).max(1_000_000, USES).nullish(),
  expires_at: field.timestamp.nullish(),
  expires_in: field.duration(1).nullish(),
  membership_duration: field
    .duration(SECOND)
    .nullish()
    .meta({ description: 'How long the membership lasts, counted from approval.' }),
  email: field.email.nullish(),
  role: field.role.nullish(),
  groups: groupList.nullish(),
  code: customCode.nullish(),
  token_type: z.enum(['code', 'token'], phrase('Use code or token.')).optional(),
  auto_approve: field.boolean.optional(),
  note: field.note,
  share_inviter_name: field.boolean.optional(),
  redirect_to: field.requiredText().nullish(),
  quota: quotaInput.nullish(),
  metadata: z
    .record(z.string(), z.unknown(), phrase('Use a JSON object.'))
    .refine((metadata) => nestsAtMost(metadata, 16), {
      error: phrase('Use at most 16 levels of nesting.'),
      abort: true,
    })
    .refine((metadata) => JSON.stringify(metadata).length <= 4096, phrase('Use at most 4,096 characters of JSON.'))
    .nullish(),
});

export type InviteOptions = z.output<typeof inviteOptions>;
export type InviteSource = 'allowance' | 'staff';
export type NewInvite = Omit<
  typeof invites.$inferSelect,
  'created_by_id' | 'key_id' | 'uses' | 'ended' | 'ended_at' | 'finished_at'
>;

function expiry(ctx: Context, { expires_at, expires_in }: InviteOptions, defaultLifetime: number | null): Date | null {
  if (expires_at && expires_in) throw invalid('expires_in', phrase('Use either expires_at or expires_in, not both.'));
  field.checkExpiry(ctx, expires_at);
  const lifetime = expires_in ?? (expires_at === null || expires_in === null ? null : defaultLifetime);
  return expires_at ?? (lifetime === null ? null : new Date(ctx.now() + lifetime));
}

export const EMAIL_INVITE_HAS_ONE_USE = phrase('An invite for a specific email can only be used once.');

/** An invite from its options and the settings' defaults. */
export function newInvite(ctx: Context, code: string, options: InviteOptions, source: InviteSource): NewInvite {
  const { settings } = ctx;
  const { max_uses = 1, email = null, redirect_to = null } = options;
  const role = options.role ?? lowestRole(ctx);
  field.checkRole(ctx, role);
  if (email && max_uses !== 1) throw invalid('max_uses', EMAIL_INVITE_HAS_ONE_USE);
  if (redirect_to && !redirectIsSafe(ctx, redirect_to)) {
    throw invalid('redirect_to', phrase('Use a path such as /welcome, or a URL on an allowed origin.'));
  }

  return {
    id: ctx.newId(),
    code,
    code_key: normalizeCode(code),
    from_allowance: source === 'allowance',
    role,
    email,
    note: options.note ?? null,
    max_uses,
    auto_approve: options.auto_approve ?? false,
    share_inviter_name: options.share_inviter_name ?? settings.SHARE_INVITER_NAME,
    redirect_to,
    quota: options.quota ?? null,
    groups: options.groups?.length ? options.groups : null,
    metadata: options.metadata ?? null,
    membership_duration: options.membership_duration ?? null,
    expires_at: expiry(ctx, options, email && source === 'staff' ? settings.EMAIL_INVITE_TTL : settings.INVITE_TTL),
    created_at: new Date(ctx.now()),
  };
}

/** How an invite will look once it is stored. */
export const previewNewInvite = (
  ctx: Context,
  { code_key: _, from_allowance: __, ...invite }: NewInvite,
  creator: User | null,
): Invite =>
  toInvite(ctx, {
    ...invite,
    groups: invite.groups ?? [],
    membership_duration: invite.membership_duration && invite.membership_duration / SECOND,
    status: 'pending',
    uses: 0,
    used_by: null,
    created_by: creator && { id: creator.id, name: creator.name },
  });
