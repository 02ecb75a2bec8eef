import type { Connection } from '../../db/connection.ts';
import type { Statement } from '../../db/query.ts';
import type { LiveSettings } from '../../settings/live.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Translate } from '../../wording/translate.ts';
import type { ChangeSummary, Consequences } from './consequences.ts';
import type { DestinationResponse } from './destination.ts';
import type { Rule } from './rule.ts';

/** What lets a change recognise a repeat of the request. `idempotency/` builds and reads it. */
export interface Idempotency {
  /** Stored on the change's first event, where it is unique. */
  key: string;
  /** Present when the key came from an Idempotency-Key header. */
  header?: {
    mustBeUnused: Rule;
    /** Reserves the Idempotency-Key in the change's batch. */
    reserve: Statement;
    onReplay(): void;
  };
}

/** Everything outside itself that core may use. One is made for each request and each job. */
export interface Context {
  /** The deployed settings, with what admins have changed in the console. In an operation or a job they do not change, though `t` always has the newest site name. */
  settings: Settings;
  liveSettings: LiveSettings;
  db: Connection;
  t: Translate;
  now(): number;
  /** `reserve` keeps that many ids after this one free. */
  newId(reserve?: number): string;
  random(bytes: number): Uint8Array;
  fetch: typeof fetch;
  passwords: {
    /** `replaces` is the imported hash that the new one takes the place of. */
    hash(password: string, replaces?: string): Promise<string>;
    /** With no hash it takes just as long, and returns false. */
    verify(password: string, hash: string | null): Promise<boolean>;
    isCommon(password: string): Promise<boolean>;
  };
  /** Returns a new RSA private key, as a JWK. It is made outside the request's CPU limit. */
  generateSigningKey(): Promise<string>;
  /** The functions that the operator passed to `createGuestlist`. The feature that calls one knows its type. */
  hooks: object;
  /** Throws unless Turnstile accepts the token. It does nothing on a site without Turnstile. */
  verifyCaptcha(token: string | undefined): Promise<void>;

  /** The features' reactions to a change that is made with this context, and its jobs. */
  consequencesOf(ctx: Context, change: ChangeSummary): Consequences;
  /** Makes the Scheduler look for due jobs now. */
  wakeScheduler(): void;
  /** In a job, says that its destination has answered and is working. That ends a pause. */
  reportResponse?(answer: DestinationResponse): void;
  /** Lets work finish after the response is sent. A failure is logged. */
  afterResponse(work: Promise<void>): void;
  /** Subscribers that write to or about one user, whose waiting jobs are dropped when that user is erased. */
  personalSubscribers: string[];

  sendsMail: boolean;

  /** The IP address that the request came from. An IPv6 address is cut to its /64 network. */
  ip?: string;
  /** Such as "Firefox, Linux", so that a member can tell their sessions apart. */
  device?: string;
  idempotency?: Idempotency;
}

/** For what depends on the settings alone. */
export type WithSettings = Pick<Context, 'settings'>;

/** For what depends on the settings and the time. */
export type WithClock = Pick<Context, 'settings' | 'now'>;
