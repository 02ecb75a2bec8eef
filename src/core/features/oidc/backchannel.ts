// OpenID Connect Back-Channel Logout: which grants get a job, and the token that each job posts.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { selectFirst } from '../../../db/select.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { randomToken } from '../../engine/secrets.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appById } from '../../model/apps/row.ts';
import { toSeconds } from './issue-tokens.ts';
import { ensureSigningKey } from './signing-keys.ts';

const TOKEN_LIFETIME = 2 * MINUTE;

export interface Logout {
  sub: string;
  sid: string;
  client_id: string;
  uri: string;
}

/** Over a row of `events`, and a row of `grants` that is named `target`. One session's logins to one app share a job. */
export const needsLogoutJob: SQL = sql`target.logout_change_id = events.id and target.id = (select min(same.id) from grants same
  where same.user_id = target.user_id and same.app_id = target.app_id and same.session_id = target.session_id
    and same.redeemed and +same.logout_change_id = events.id)`;

/** It is null, and there is no job, for an app that takes no back-channel logout. */
export const logoutSnapshot: SQL = sql`(select json_object('sub', target.user_id, 'sid', target.session_id, 'client_id', client_id, 'uri', backchannel_logout_uri)
  from apps where id = target.app_id and backchannel_logout_uri is not null)`;

/** An admin may have corrected or removed the URI since. A deleted app is still told, at the one that it had. */
export async function prepareLogout(
  ctx: Context,
  appId: string,
  logout: Logout,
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
