// The `next` parameter, which says where to go after logging in.

/** Percent-encoding can triple a URL's length, and servers limit it. From this length, base64 is used if it is shorter. */
const LONG = 2000;

/** A path that remembers where to go afterwards. */
export function withNext(path: string, next?: string): string {
  if (!next) return path;
  const encoded = encodeURIComponent(next);
  const packed = encoded.length > LONG ? `~${Buffer.from(next).toString('base64url')}` : encoded;
  return `${path}?next=${packed.length < encoded.length ? packed : encoded}`;
}

export const unpackNext = (next: string): string =>
  next.startsWith('~') ? Buffer.from(next.slice(1), 'base64url').toString() : next;

/** The page that says why someone cannot be sent to `next`. */
export const GATE_PROBLEM_PATH = '/login/problem';
