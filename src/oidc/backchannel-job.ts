import { sql } from 'drizzle-orm';
import { outboundUrlIsAllowed } from '../core/engine/outbound-url.ts';
import type { Logout } from '../core/features/oidc/backchannel.ts';
import { logoutSnapshot, needsLogoutJob, prepareLogout } from '../core/features/oidc/backchannel.ts';
import { LOGOUT_EVENTS } from '../core/features/oidc/end-grants.ts';
import { AppAuthorized } from '../core/features/oidc/events.ts';
import { grants } from '../core/features/oidc/oidc.sql.ts';
import { fetchWithTimeout } from '../jobs/external-calls.ts';
import { JobFailure } from '../jobs/failure.ts';
import type { Subscriber } from '../jobs/subscriber.ts';

/** Tells an app to end a member's session there. Each app is a destination of its own. */
export const backchannelLogoutSubscriber: Subscriber<Logout> = {
  name: 'logout',
  events: LOGOUT_EVENTS,
  targets: { table: grants, id: sql`target.app_id`, wantsEvent: needsLogoutJob, addedBy: AppAuthorized.type },
  snapshot: () => logoutSnapshot,
  async run(ctx, { payload, target }) {
    const logout = await prepareLogout(ctx, target, payload);
    if (!logout) return;
    if (!outboundUrlIsAllowed(ctx, logout.uri))
      throw new JobFailure('Logouts can be sent to localhost only when this site also runs on localhost.', {
        permanent: true,
      });
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded', 'user-agent': 'guestlist' },
      body: String(new URLSearchParams({ logout_token: logout.token })),
    };
    const { ok, status, retryAfterMs } = await fetchWithTimeout(ctx, 'The app', logout.uri, request, 'discard').catch(
      (error) => Promise.reject(logout.appExists ? error : new JobFailure('The deleted app did not respond.')),
    );
    // A 400 is the app's answer about this one token, as when it knows no such session. Anything else is its setup.
    const isAboutToken = status === 400;
    if (ok || isAboutToken) ctx.reportResponse?.({});
    if (ok) return;
    // Nobody can repair an app that has been deleted, so its jobs end after a day, and pause nothing.
    const options = isAboutToken
      ? { permanent: true }
      : logout.appExists
        ? { pause: 'down' as const, retryAfterMs }
        : {};
    throw new JobFailure(`The app's logout URI returned HTTP ${status}.`, options);
  },
};
