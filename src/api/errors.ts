import * as z from 'zod';
import { personShape } from '../core/model/users/shapes.ts';
import type { HttpContext } from '../http/context.ts';
import { REFUSALS, type Refusal, type RefusalCode } from '../refusal.ts';

const onlyWith = (code: string) => ({ description: `Only with ${code}.` });

export const errorShape = z
  .object({
    error: z.literal(true),
    code: z.enum(Object.keys(REFUSALS) as RefusalCode[]),
    message: z.string(),
    validation_errors: z
      .object({ form_errors: z.array(z.string()), field_errors: z.record(z.string(), z.array(z.string())) })
      .optional()
      .meta({ description: 'Present when a field caused the error. Nested fields use dot notation.' }),
    request_id: z.string().optional().meta(onlyWith('INTERNAL and UNAVAILABLE')),
    next_invite_at: z.date().nullish().meta(onlyWith('NO_INVITES_LEFT')),
    status_url: z.string().optional().meta(onlyWith('ACCOUNT_PENDING, on login')),
    challenge: z.string().optional().meta(onlyWith('SECOND_FACTOR_REQUIRED')),
    methods: z
      .array(z.enum(['passkey', 'totp', 'recovery_code']))
      .optional()
      .meta(onlyWith('SECOND_FACTOR_REQUIRED')),
    limit: z.enum(['max_bytes', 'max_files', 'max_urls']).optional().meta(onlyWith('QUOTA_EXCEEDED')),
    decision: z.enum(['approved', 'denied']).optional().meta(onlyWith('ALREADY_DECIDED')),
    decided_by: personShape.nullish().meta(onlyWith('ALREADY_DECIDED')),
    decided_by_discord_id: z.string().nullish().meta(onlyWith('ALREADY_DECIDED')),
    ok: z.literal(false).optional().meta(onlyWith('UNAVAILABLE')),
    fault: z.string().optional().meta(onlyWith('UNAVAILABLE: settings, database, migrations or paused')),
  })
  .meta({ id: 'ApiError' });

export function errorResponse(c: HttpContext, refusal: Refusal): Response {
  const { code, status, options } = refusal;
  const request_id = status >= 500 ? c.var.requestId : undefined;
  const body = { error: true, code, ...refusal.explain(c.var.ctx.t), ...options.details, request_id };
  return c.json(errorShape.parse(body), status);
}
