import type { Context } from '../core/engine/context.ts';
import { react } from '../core/engine/feature/react.ts';
import type { Lane } from '../core/engine/jobs/jobs.sql.ts';
import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import { connect } from '../db/connection.ts';
import { idGenerator } from '../db/ids.ts';
import { dispatchJobs, wakeScheduler } from '../jobs/queues.ts';
import { errorLogFields, log } from '../log.ts';
import { passwordWork } from './passwords.ts';
import type { Site } from './site.ts';
import { verifyTurnstile } from './turnstile.ts';

const random = (bytes: number): Uint8Array => crypto.getRandomValues(new Uint8Array(bytes));

/** What differs between the Worker and the command line. */
export interface Host
  extends Pick<Context, 'fetch' | 'passwords' | 'generateSigningKey' | 'wakeScheduler' | 'afterResponse'> {
  sendJobs(queued: QueuedJob[]): void;
}

/** `lane` is that of the job that is running. The jobs that it causes inherit it, so a bulk job's mail is bulk too. */
export function contextOn(
  site: Site,
  { fetch, passwords, generateSigningKey, afterResponse, wakeScheduler, sendJobs }: Host,
  lane: Lane,
): Context {
  const { settings, liveSettings, subscribers, t, now } = site;
  let captcha: Promise<void> | undefined;
  const ctx: Context = {
    settings,
    liveSettings,
    t,
    now,
    random,
    fetch,
    newId: idGenerator(now, random),
    db: connect(settings.TURSO_DATABASE_URL, settings.TURSO_AUTH_TOKEN, fetch),
    passwords,
    generateSigningKey,
    afterResponse,
    wakeScheduler,
    hooks: site.hooks,
    // Turnstile takes a token once, and an operation may start again.
    verifyCaptcha: (token) => (captcha ??= verifyTurnstile(ctx, token)),
    sendsMail: !!site.sendMail,
    personalSubscribers: subscribers.filter(({ personal }) => personal).map(({ name }) => name),
    consequencesOf: (ctx, change) => react(ctx, site.features, change, { lane, sendJobs }),
  };
  return ctx;
}

export function workerHost({ env, now }: Site, execution: Pick<ExecutionContext, 'waitUntil'>): Host {
  const afterResponse = (work: Promise<void>) =>
    execution.waitUntil(
      work.catch((error) => log('error', { source: 'after the response', ...errorLogFields(error) })),
    );

  return {
    fetch: (input, init) => fetch(input, init),
    ...passwordWork(env),
    afterResponse,
    // The jobs are stored by now. If this fails, the cron trigger finds them.
    sendJobs: (queued) => afterResponse(dispatchJobs(env, now(), queued)),
    wakeScheduler: () => afterResponse(wakeScheduler(env, now())),
  };
}

export const createContext = (
  site: Site,
  execution: Pick<ExecutionContext, 'waitUntil'>,
  lane: Lane = 'urgent',
): Context => contextOn(site, workerHost(site, execution), lane);
