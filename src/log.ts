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
  if (error instanceof Refusal && error.cause) return fault(error.cause);
  if (!(error instanceof Error)) return { error: typeof error };
  const frames = error.stack?.split('\n').filter((line) => /^\s+at .*:\d+\)?$/.test(line));
  return {
    error: error.name,
    error_code: 'code' in error ? error.code : undefined,
    stack: frames?.slice(0, 4).map((line) => line.trim()),
  };
}
