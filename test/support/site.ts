import { expect } from 'vitest';
import { parseDuration } from '../../src/settings/duration.ts';
import { callerAt, ok } from './caller.ts';
import { startDatabase } from './database.ts';
import { fetchDirectly } from './http.ts';
import { statementsIn } from './plans.ts';
import { startResend } from './resend.ts';
import { defaultWorker, takeRuntime } from './runtime.ts';
import { settleJobs } from './settle.ts';

export const PASSWORD = 'correct horse battery';
export const SETUP_TOKEN = 'a-set-up-token-for-tests';
export const SECRET_KEY = 'a-signing-key-that-only-tests-use';

export const details = (name) => ({ name, email: `${name}@example.com`, password: PASSWORD });

/** Whether a round trip is the Scheduler's or a queue consumer's. */
export const isBackgroundTrip = (body) => {
  const [, , { sql }] = statementsIn(JSON.parse(body));
  return sql.startsWith('update jobs set') || sql.includes('firstLostAt');
};

/** The Worker with a database and a mail provider of its own, until the test ends. It has no admin yet. */
export async function startEmptySite(
  settings = {},
  { worker = defaultWorker(), hostname = '127.0.0.1', ...database } = {},
) {
  let clock = { offset: 0 };
  const now = () => clock.frozenAt ?? Date.now() + clock.offset;
  const [db, resend] = await Promise.all([
    startDatabase({ keepsConnections: worker === 'in-process', ...database }),
    startResend(now),
  ]);
  const named = (url) => url.replace('127.0.0.1', hostname);
  const varsAt = (url) => ({
    PUBLIC_URL: named(url),
    SECRET_KEY,
    SETUP_TOKEN,
    ...db.vars,
    ...resend.vars,
    ...settings,
  });
  const { logs, miniflare, fireCron, runBackground, ...runtime } = await takeRuntime(worker, varsAt);
  const origin = named(runtime.origin);

  const steer = (control, body = {}) =>
    fetchDirectly(`${origin}/test/${control}`, { method: 'POST', body: JSON.stringify(body) });
  const setClock = (next) => {
    clock = next;
    return steer('clock', clock);
  };
  const moveClock = (ms) =>
    setClock(clock.frozenAt ? { frozenAt: clock.frozenAt + ms } : { offset: clock.offset + ms });
  let people = 0;

  const site = {
    origin,
    vars: varsAt(origin),
    db,
    mail: resend.mail,
    logs,
    miniflare,
    fireCron,
    stranger: callerAt(origin),
    as: (token, headers) => callerAt(origin, { authorization: `Bearer ${token}`, ...headers }),
    signedIn: ({ token, user }) => ({ ...user, token, ...site.as(token) }),
    now,

    /** Lets time pass, and the jobs that fall due run. */
    async advance(duration) {
      await site.settle();
      await site.skip(duration);
      await site.settle();
    },
    /** Moves the clock, and waits for nothing. */
    skip: (duration) => setClock({ offset: site.now() + parseDuration(duration) - Date.now() }),
    steer,
    /** Starts the Worker again with some settings changed. */
    async redeploy(changes) {
      await steer('site', { ...site.vars, ...changes });
      await setClock(clock);
    },
    /** What Cloudflare would have counted. workers/meter.ts has the fields. */
    usage: async () => (await steer('usage')).json(),
    freezeAt: (time) => setClock({ frozenAt: new Date(time).getTime() }),

    /** Waits until no job is running, or due and free to run. It moves the clock over the waits that only pace jobs. */
    settle: () => settleJobs({ db, now, runBackground, moveClock: worker === 'deployed' ? undefined : moveClock }),

    /** The database round trips that a call makes before its answer, apart from those of the queue and the Scheduler. */
    async countTrips(call) {
      await site.settle();
      db.delayMs = 20;
      const start = db.requestTrips.length;
      const { status } = await call();
      const trips = db.requestTrips.slice(start).filter((body) => !isBackgroundTrip(body));
      db.delayMs = 0;
      expect(status).toBeLessThan(400);
      return trips.length;
    },

    async setUp() {
      site.admin = site.signedIn(
        await ok(site.stranger.post('/setup', { setup_token: SETUP_TOKEN, ...details('root') })),
      );
      // Tests count mails from here on.
      await site.settle();
      [site.admin.confirmationMail] = site.mail.sent.splice(0);
      site.mail.tries = 0;
    },
    /** A caller with a new API key. `actingAs` adds Guestlist-User. */
    async key(options = {}) {
      const made = await ok(site.admin.post('/api-keys', { name: 'app', ...options }));
      return { ...made, ...site.as(made.key), actingAs: (id) => site.as(made.key, { 'guestlist-user': id }) };
    },
    invite: (options = {}) => ok(site.admin.post('/invites', options)),
    register: (invite_code, name = `guest${++people}`, more = {}) =>
      site.stranger.post('/auth/register', { invite_code, ...details(name), ...more }),
    logIn: (name, password = PASSWORD) => site.stranger.post('/auth/login', { name, password }),

    /** An applicant, by an invite from `invitedBy`'s allowance or by a staff invite with these options. */
    async apply({ name = `guest${++people}`, invitedBy, ...options } = {}) {
      const invite = await (invitedBy ? ok(invitedBy.post('/invites/generate', options)) : site.invite(options));
      const { user_id, status_url } = await ok(site.register(invite.code, name));
      return { id: user_id, ...details(name), status_url, invite };
    },
    approve: ({ id }) => ok(site.admin.post(`/applications/${id}/approve`)),

    /** A member, approved and signed in. */
    async join(options) {
      const applicant = await site.apply(options);
      await site.approve(applicant);
      return site.signedIn(await ok(site.logIn(applicant.name)));
    },
  };
  return site;
}

/** A site that is set up, with `site.admin` signed in. */
export async function startSite(settings, options) {
  const site = await startEmptySite(settings, options);
  await site.setUp();
  return site;
}
