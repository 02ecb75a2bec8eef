// OpenID Connect Back-Channel Logout: which grants get a job, and the token that each job posts.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { selectFirst } from '../../../db/select.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { randomToken } from '../../engine/secrets.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appById } from '../../model/apps/row.ts';
import { toSeconds } from './issue-tokens.ts';
import { ensureSigningKey } from './signing-keys.ts';

const TOKEN_LIFETIME = 2 * MINUTE;

export interface LogoutPayload {
  sub: string;
  sid: string;
  client_id: string;
  uri: string;
}

/** The sessions whose logins to an app this change has ended, with the app as `id`. Each gets one job, however many logins it had. */
export const loggedOutSessions: SQL = sql`(select app_id as id, user_id, session_id from grants
  where logout_change_id = ${thisChange.id} and redeemed group by +app_id, session_id)`;

/** It is null, and there is no job, for an app that takes no back-channel logout. */
export const logoutSnapshot: SQL = sql`(select json_object('sub', target.user_id, 'sid', target.session_id, 'client_id', client_id, 'uri', backchannel_logout_uri)
  from apps where id = target.id and backchannel_logout_uri is not null)`;

/** An admin may have corrected or removed the URI since. A deleted app is still told, at the one that it had. */
export async function prepareLogout(
  ctx: Context,
  appId: string,
  logout: LogoutPayload,
): Promise<{ uri: string; token: string; appExists: boolean } | undefined> {
  const [app, key, { signJwt }] = await Promise.all([
    ctx.db.read(selectFirst({ uri: apps.backchannel_logout_uri }, appById(appId))),
    ensureSigningKey(ctx),
    import('./jwt.ts'),
  ]);
  const { uri } = app ?? logout;
  if (!uri) return undefined;
  const token = await signJwt(key, 'logout+jwt', {
    iss: ctx.settings.PUBLIC_URL,
    aud: logout.client_id,
    sub: logout.sub,
    sid: logout.sid,
    iat: toSeconds(ctx.now()),
    exp: toSeconds(ctx.now() + TOKEN_LIFETIME),
    jti: randomToken(ctx, 16),
    events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
  });
  return { uri, token, appExists: !!app };
}
