import type { ChangeContext } from '../db/change.ts';
import type { Settings } from '../settings/schema.ts';
import type { Translate } from '../wording/translate.ts';
import type { InviteHooks } from './invites/hooks.ts';

/** All that core may touch in the world. One is made for each request and each job. */
export interface Context extends ChangeContext {
  settings: Settings;
  t: Translate;
  fetch: typeof fetch;
  random(bytes: number): Uint8Array;
  passwords: {
    hash(password: string): Promise<string>;
    /** With no hash it does the same work, and answers false. */
    verify(password: string, hash: string | null): Promise<boolean>;
  };
  /** Lets work finish that the caller need not wait for. A failure is logged. */
  afterReply(work: Promise<void>): void;
  hooks: InviteHooks;
  /** Refuses unless the token answers a challenge, where one is set up. */
  passChallenge(token: string | undefined): Promise<void>;
  sendsMail: boolean;
  /** An applicant links an outside account before their review. */
  hasLinkStep: boolean;
  /** Where the request came from, for limits on guessing. */
  address?: string;
  /** Such as "Firefox, Linux", to tell sessions apart by. */
  device?: string;
  /** Subscribers whose unfinished jobs are dropped when the account that they are about is erased. */
  personalSubscribers: string[];
}

/** For what depends on the settings alone. */
export type Configured = Pick<Context, 'settings'>;
