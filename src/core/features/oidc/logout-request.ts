// OpenID Connect RP-Initiated Logout: an app sends the member here to log out of Guestlist too.

import { eq, sql } from 'drizzle-orm';
import { asBoolean, asValue } from '../../../db/fields.ts';
import { combine } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appByClientId } from '../../model/apps/row.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import { selectPublicKeys } from './signing-keys.ts';

export interface LogoutRequest {
  hint?: string;
  clientId?: string;
  redirectUri?: string;
}

interface CheckedLogout {
  isLoggedIn: boolean;
  /** The hint is an ID token of this very session. Otherwise any site could have sent them here, so they must confirm. */
  hintMatchesSession: boolean;
  /** Where they may be sent afterwards. */
  redirectUri?: string;
}

export const checkLogoutRequest = operation(
  'anyone',
  async (ctx, caller, request: LogoutRequest): Promise<CheckedLogout> => {
    const { hint, redirectUri } = request;
    const { isSignedIdToken, unverifiedClaims } = await import('./jwt.ts');
    const claims = hint ? unverifiedClaims(hint) : undefined;
    const clientId = request.clientId ?? (typeof claims?.aud === 'string' ? claims.aud : undefined);
    const app = appByClientId(clientId ?? '');
    const session = rowWhere(
      sessions,
      allOf(eq(sessions.token_hash, sessionTokenHash(caller)), eq(sessions.user_id, caller.userId)),
    );
    const { keys, found } = await read(ctx, caller, {
      result: combine({
        keys: selectPublicKeys(),
        found: selectOne({
          sessionId: asValue<string | null>(session.get(sessions.id)),
          isRegistered: asBoolean(
            app.matches(
              sql`${redirectUri ?? null} in (select value from json_each(${apps.post_logout_redirect_uris}))`,
            ),
          ),
        }),
      }),
    });

    // Its key may have been removed since. The member can still log out, but nothing that the request says is trusted.
    const isVerified =
      !hint ||
      (claims?.iss === ctx.settings.PUBLIC_URL && claims.aud === clientId && (await isSignedIdToken(hint, keys)));
    if (!isVerified) return { isLoggedIn: found.sessionId !== null, hintMatchesSession: false };
    return {
      isLoggedIn: found.sessionId !== null,
      hintMatchesSession:
        found.sessionId !== null && claims?.sid === found.sessionId && (!redirectUri || found.isRegistered),
      redirectUri: found.isRegistered ? redirectUri : undefined,
    };
  },
);
