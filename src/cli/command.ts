export interface Command {
  summary: string;
  /** `<file>` if it is needed, `[name]` if not. */
  argument?: string;
  /** A flag with a `value` takes one. */
  flags?: Record<string, { about: string; value?: string }>;
  run(given: { argument: string; flags: Record<string, string | boolean | undefined> }): Promise<void>;
}

/** A fault that the operator can mend, said in a sentence. */
export class Problem extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}
