import * as z from 'zod';
import { invalid } from '../../refusal.ts';
import { LONGEST_DURATION, parseDuration, SECOND } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import { lowestRole } from '../access/roles.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { isSafeRedirect } from '../redirects.ts';
import { foldCode, randomCode } from './codes.ts';
import type { invites } from './invites.sql.ts';

const USES = phrase('Use a whole number from 1 to 1,000,000, or null for no limit.');
const WAIT = phrase('Use a duration such as 12h or 7d, or a number of seconds.');

export const chosenCode = field
  .text()
  .trim()
  .regex(/^[\w-]{4,64}$/, phrase('Use 4 to 64 letters, digits, hyphens or underscores.'))
  // These routes also take an id, or have such a word where a code would stand.
  .refine((code) => !/^(\d{19}|bu1k|generate)$/.test(foldCode(code)), phrase('That code is reserved. Choose another.'));

const expiresIn = z
  .union([z.number(), z.string()], WAIT)
  .transform((wait) =>
    typeof wait === 'number' || /^\d+$/.test(wait) ? Math.round(Number(wait) * SECOND) : parseDuration(wait),
  )
  .pipe(z.number(WAIT).positive(WAIT).max(LONGEST_DURATION, WAIT));

/** Strict, because a mistyped `expires` must not quietly make an invite that never does. */
export const inviteOptions = z.strictObject({
  max_uses: z.int(USES).min(1, USES).max(1_000_000, USES).nullish(),
  expires_at: z.iso
    .datetime({ offset: true, error: phrase('Use a time with its zone, such as 2030-01-05T10:00:00Z.') })
    .transform((time) => new Date(time))
    .nullish(),
  expires_in: expiresIn.nullish(),
  email: field.email.nullish(),
  role: field.filled().toLowerCase().nullish(),
  code: chosenCode.nullish(),
  token_type: z.enum(['code', 'token'], phrase('Use code or token.')).optional(),
  auto_approve: field.onOff.optional(),
  note: field.remark,
  share_inviter_name: field.onOff.optional(),
  redirect_to: field.filled().nullish(),
  metadata: z
    .record(z.string(), z.unknown(), phrase('Use a JSON object.'))
    .refine((metadata) => JSON.stringify(metadata).length <= 4096, phrase('Use at most 4,096 characters of JSON.'))
    .nullish(),
});
export type InviteOptions = z.output<typeof inviteOptions>;

export type NewInvite = Omit<typeof invites.$inferSelect, 'created_by_id' | 'uses' | 'ended' | 'ended_at'>;

function expiry(ctx: Context, { expires_at, expires_in }: InviteOptions, usual: number | null): Date | null {
  if (expires_at && expires_in) throw invalid('expires_in', phrase('Give expires_at or expires_in, not both.'));
  if (expires_at && expires_at.getTime() <= ctx.now())
    throw invalid('expires_at', phrase('That time has passed. Choose a later one.'));
  const wait = expires_in ?? (expires_at === null || expires_in === null ? null : usual);
  return expires_at ?? (wait === null ? null : new Date(ctx.now() + wait));
}

/** An invite from its options and the settings' defaults. */
export function newInvite(ctx: Context, options: InviteOptions, source: 'allowance' | 'staff'): NewInvite {
  const { settings } = ctx;
  const { max_uses = 1, email = null, redirect_to = null } = options;
  const role = options.role ?? lowestRole(ctx);
  if (!settings.ROLES.includes(role))
    throw invalid('role', phrase('Use one of these roles: {roles}.'), { roles: settings.ROLES.join(', ') });
  if (email && max_uses !== 1) throw invalid('max_uses', phrase('An invite for one address has one use.'));
  if (redirect_to && !isSafeRedirect(ctx, redirect_to)) {
    throw invalid('redirect_to', phrase('Use a path such as /welcome, or an address on an allowed origin.'));
  }
  const code = options.code ?? randomCode(ctx, options.token_type);
  return {
    id: ctx.newId(),
    code,
    code_key: foldCode(code),
    from_allowance: source === 'allowance',
    role,
    email,
    note: options.note ?? null,
    max_uses,
    auto_approve: options.auto_approve ?? false,
    share_inviter_name: options.share_inviter_name ?? settings.SHARE_INVITER_NAME,
    redirect_to,
    metadata: options.metadata ?? null,
    expires_at: expiry(ctx, options, email && source === 'staff' ? settings.EMAIL_INVITE_TTL : settings.INVITE_TTL),
    created_at: new Date(ctx.now()),
  };
}
