import { JobFailure } from './core/engine/jobs/failure.ts';
import { Refusal } from './refusal.ts';

/** Logs one line of JSON. Pass ids and route patterns, and never a code, token, username, email or IP address. */
export function log(level: 'info' | 'error', fields: Record<string, unknown>): void {
  console[level](JSON.stringify({ level, ...fields }));
}

/**
 * The parts of an error that are safe to log: its type and where it was thrown. The message is left out, because
 * database drivers and parsers quote their input in it.
 */
export function errorLogFields(error: unknown): Record<string, unknown> {
  // A cause comes from the database client or from a call to an external service, and neither quotes what it sent.
  if (error instanceof Refusal && error.cause instanceof Error) {
    return error.cause instanceof Refusal
      ? errorLogFields(error.cause)
      : { error: error.code, cause: error.cause.message.slice(0, 200) };
  }
  if (error instanceof JobFailure) return { error: error.message };
  if (!(error instanceof Error)) return { error: typeof error };
  const frames = error.stack?.split('\n').filter((line) => /^\s+at .*:\d+\)?$/.test(line));
  return {
    error: error.name,
    error_code: 'code' in error ? error.code : undefined,
    stack: frames?.slice(0, 4).map((line) => line.trim()),
  };
}
