import type { Exchange } from '../http/web.ts';
import type { Refusal } from '../refusal.ts';

export function errorReply(c: Exchange, refusal: Refusal): Response {
  const { code, status, particulars } = refusal;
  const request_id = status >= 500 ? c.var.requestId : undefined;
  return c.json({ error: true, code, ...refusal.explain(c.var.ctx.t), ...particulars.details, request_id }, status);
}
