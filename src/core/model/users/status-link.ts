// An applicant cannot log in. The link to their status page stands in for a session.

import { eq, sql } from 'drizzle-orm';
import type { Row } from '../../../db/row.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import type { Caller, StatusLinkCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { visitorKey } from '../../engine/rate-limits/rate-limit.ts';
import { readLink, signLink } from '../../engine/secrets.ts';
import { users } from './users.sql.ts';

export const statusUrl = (ctx: Context, id: string, nonce: string): string =>
  `${ctx.settings.PUBLIC_URL}/status/${signLink(ctx, 'status', { id, nonce })}`;

export function userByStatusToken(ctx: Context, token: string): Row<typeof users> {
  const { id = '', nonce = '' } = readLink(ctx, 'status', token) ?? {};
  return rowWhere(users, allOf(eq(users.id, id), eq(users.status_nonce, nonce)));
}

/** The holder of a status link, while their application is pending. `sender` is whoever made the request. */
export const statusLinkCaller = (ctx: Context, sender: Caller, token: string): StatusLinkCaller => ({
  kind: 'status_link',
  surface: sender.surface,
  userId: userByStatusToken(ctx, token).get(sql`iif(${users.status} = 'pending', ${users.id}, null)`),
  rank: sql`null`,
  rateLimitKey: sender.rateLimitKey,
  guards: sender.guards,
  recordUse: sender.recordUse,
  viaApiKey: sender.kind === 'api_key',
  visitorKey: visitorKey(sender),
});
