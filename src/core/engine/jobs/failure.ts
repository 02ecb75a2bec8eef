import type { PauseReason } from '../destination.ts';

export interface FailureOptions {
  /** The job is at fault and would fail again, so it is not retried. */
  permanent?: boolean;
  /** The destination is at fault, so all of its jobs wait. */
  pause?: PauseReason;
  /** The pause is only for jobs of this kind, as when one of Discord's routes is rate limited. */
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
