import { phrase } from '../../../wording/translate.ts';
import type { Destination } from '../../engine/destination.ts';
import { postToEndpoint, SAME_ZONE_ADVICE } from '../../engine/jobs/endpoint.ts';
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
  advice: {
    down: phrase('Members may still be logged in there. Check the app, and its back-channel logout URI.'),
    declined: phrase(
      "Members may still be logged in there. Check the app's log, and that it can fetch this site's signing keys.",
    ),
    same_zone: SAME_ZONE_ADVICE,
  },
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
      headers: { 'content-type': 'application/x-www-form-urlencoded', 'user-agent': 'guestlist' },
      body: String(new URLSearchParams({ logout_token: logout.token })),
    };
    try {
      const { ok, status, retryAfterMs } = await postToEndpoint(ctx, 'The app', logout.uri, request);
      // A 400 is about this one token, but may pass: Nextcloud and Immich give it when they can't fetch our keys.
      if (!ok)
        throw new JobFailure(
          `The app's logout URI returned HTTP ${status}.`,
          status === 400 ? { declinedWith: '400' } : { pause: 'down', retryAfterMs },
        );
    } catch (error) {
      // Nobody can repair an app that has been deleted, so its jobs end after a day, and pause nothing.
      throw error instanceof JobFailure && !logout.appExists ? new JobFailure(error.message) : error;
    }
    ctx.reportResponse?.({});
  },
};
