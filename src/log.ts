import { JobFailure } from './jobs/subscriber.ts';
import { Refusal } from './refusal.ts';

/** One JSON line. Pass ids and route patterns, never a code, token, name or address. */
export function log(level: 'info' | 'error', fields: Record<string, unknown>): void {
  console[level](JSON.stringify({ level, ...fields }));
}

/**
 * What may be logged of an error: its kind and where it was thrown.
 * Messages stay out, because a driver's or a parser's message quotes the values that it was given.
 */
export function fault(error: unknown): Record<string, unknown> {
  // A cause comes from the database client or from a call to an outside service, and neither quotes what it sent.
  if (error instanceof Refusal && error.cause instanceof Error) {
    return error.cause instanceof Refusal
      ? fault(error.cause)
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
