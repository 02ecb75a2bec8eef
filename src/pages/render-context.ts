import { raw } from 'hono/html';
import type { HtmlEscapedString } from 'hono/utils/html';

/**
 * Like a React context: `render` provides a value, and the components inside it read it with `get`. One variable is
 * enough, because rendering is synchronous. Hono's own contexts would add its whole browser renderer to the bundle.
 */
export function createRenderContext<T>(defaultValue: T) {
  let current = defaultValue;
  return {
    get: (): T => current,
    render(value: T, content: HtmlEscapedString | Promise<HtmlEscapedString>): HtmlEscapedString {
      const previous = current;
      current = value;
      try {
        return raw(content.toString());
      } finally {
        current = previous;
      }
    },
  };
}
