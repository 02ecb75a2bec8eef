import { raw } from 'hono/html';
import type { HtmlEscapedString } from 'hono/utils/html';

/**
 * A value that components can reach while something above them is rendered, which never waits.
 * Hono's own contexts would add its whole browser renderer to the bundle.
 */
export function ambient<T>(outside: T) {
  let current = outside;
  return {
    get: (): T => current,
    render(value: T, content: HtmlEscapedString | Promise<HtmlEscapedString>): HtmlEscapedString {
      const outer = current;
      current = value;
      try {
        return raw(content.toString());
      } finally {
        current = outer;
      }
    },
  };
}
