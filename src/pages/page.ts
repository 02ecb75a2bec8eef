import type { Child } from 'hono/jsx';
import type * as z from 'zod';
import type { Caller } from '../core/access/caller.ts';
import type { User } from '../core/accounts/shapes.ts';
import type { Context } from '../core/context.ts';
import { isSafeRedirect } from '../core/redirects.ts';
import type { Exchange } from '../http/web.ts';
import { parseInput } from '../refusal.ts';
import type { Translate } from '../wording/translate.ts';
import type { ConsoleSection } from './console-section.ts';

export interface Visit {
  ctx: Context;
  t: Translate;
  caller: Caller;
  c: Exchange;
  param(name: string): string;
  /** The query string, without its blank values. */
  query: Record<string, string>;
  viewer(): Promise<User | undefined>;
}

/** A posted form, without its blank fields. */
export class Posted {
  readonly values: Record<string, string>;
  readonly data: FormData;

  constructor(data: FormData) {
    this.data = data;
    const texts = [...data].filter(([name, value]) => typeof value === 'string' && value !== '' && name !== '_once');
    this.values = Object.fromEntries(texts) as Record<string, string>;
  }

  has(checkbox: string): boolean {
    return checkbox in this.values;
  }

  /** Text that is no number stays text, for the schema to refuse. */
  number(name: string): number | string | undefined {
    const text = this.values[name];
    return text && /^-?\d+$/.test(text.trim()) ? Number(text) : text;
  }

  /** `converted` holds the fields that the schema does not take as text. One set to undefined is left out. */
  parse<Schema extends z.ZodType>(schema: Schema, converted: Record<string, unknown> = {}): z.output<Schema> {
    const given = Object.entries({ ...this.values, ...converted }).filter(([, value]) => value !== undefined);
    return parseInput(schema, Object.fromEntries(given));
  }
}

export class Redirect {
  readonly to: string;
  /** Shown once, at the top of the next page. */
  readonly notice?: string;

  constructor(to: string, notice?: string) {
    this.to = to;
    this.notice = notice;
  }
}

export const redirect = (to: string, notice?: string): Redirect => new Redirect(to, notice);

/** A redirect target that came with the request, such as `?next=`, unless it leads to a site that is not allowed. */
export const safeTarget = ({ ctx }: Visit, target?: string): string | undefined =>
  target && isSafeRedirect(ctx, target) ? target : undefined;

export type Outcome = Child | Redirect | Response;

/**
 * A view, and what can be posted from it, keyed by the path below the page's own. When an action is
 * refused, the view is shown again, with what was typed and the error at its field.
 *
 * A view should start all its reads before it awaits any: then the page takes one round trip.
 */
export interface Page {
  path: string;
  /** The most that can be posted from it, if that is more than usual. */
  kilobytes?: number;
  /** Lists the page in the console's menu. */
  section?: ConsoleSection;
  view(visit: Visit): Promise<Outcome>;
  actions?: Record<string, (visit: Visit, form: Posted) => Promise<Outcome>>;
}
