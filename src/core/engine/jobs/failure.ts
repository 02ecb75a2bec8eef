import type { PauseCause, PauseReason } from '../destination.ts';

/** What a reply says by its status or code, and never by its words. `jobs/blame.ts` decides who is at fault. */
export interface FailureOptions {
  /** If the job is at fault, it would fail again, so it is not retried. */
  permanent?: boolean;
  /** The destination answered, and said no to this job. Failures with the same code are alike. */
  declinedWith?: string;
  /** The destination seems to be at fault, so all of its jobs wait. */
  pause?: PauseReason;
  pauseCause?: PauseCause;
  /** A pause is only for jobs of this kind, as when one of Discord's routes is rate limited. */
  onlyThisSubscriber?: boolean;
  retryAfterMs?: number;
  cause?: unknown;
}

/** An error whose message is stored with the job and shown to staff. It must not contain personal data. */
export class JobFailure extends Error {
  readonly options: FailureOptions;

  constructor(message: string, options: FailureOptions = {}) {
    super(message, { cause: options.cause });
    this.options = options;
  }
}
