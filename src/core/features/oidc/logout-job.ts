import { phrase } from '../../../wording/translate.ts';
import type { Destination } from '../../engine/destination.ts';
import { fetchWithTimeout } from '../../engine/jobs/external-calls.ts';
import { JobFailure } from '../../engine/jobs/failure.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { outboundUrlIsAllowed } from '../../engine/outbound-url.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appById } from '../../model/apps/row.ts';
import type { LogoutPayload } from './backchannel.ts';
import { loggedOutSessions, logoutSnapshot, prepareLogout } from './backchannel.ts';

export const APP_LOGOUT: Destination = {
  name: 'logout',
  label: phrase("An app's back-channel logout"),
  advice: { down: phrase('Members may still be logged in there. Check the app, and its back-channel logout URI.') },
  urlOf: (id) => appById(id).get(apps.backchannel_logout_uri),
};

/** Tells an app to end a member's session there. Each app is a destination of its own. */
export const backchannelLogoutSubscriber: Subscriber<LogoutPayload> = {
  name: 'logout',
  destination: APP_LOGOUT,
  // The provider's reactions ask for its jobs.
  events: [],
  targets: { from: loggedOutSessions },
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
