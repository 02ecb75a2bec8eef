export type Flags = Record<string, string | boolean | (string | boolean)[] | undefined>;

export interface Command {
  summary: string;
  /** Written as `<file>` if it is required, or `[name]` if it is optional. */
  argument?: string;
  /** `value` is the placeholder shown in the help, such as `<file>`. A flag without one is a boolean. */
  flags?: Record<string, { description: string; value?: string; multiple?: boolean }>;
  run(args: { argument: string; flags: Flags }): Promise<void>;
}

/** An error that the operator can fix. Its message is printed without a stack trace. */
export class CliError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}
