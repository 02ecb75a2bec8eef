import type { Child } from 'hono/jsx';
import type * as z from 'zod';
import type { Allow } from '../core/engine/callers/allow.ts';
import type { Caller } from '../core/engine/callers/caller.ts';
import type { Context } from '../core/engine/context.ts';
import { requireUnit } from '../core/engine/fields.ts';
import { redirectIsSafe } from '../core/engine/redirects.ts';
import type { Viewer } from '../core/flows/members/get.ts';
import type { HttpContext } from '../http/context.ts';
import { unpackNext } from '../http/next-url.ts';
import { parseInput } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import type { Translate } from '../wording/translate.ts';
import type { ConsoleSection } from './console-section.ts';

export interface PageRequest {
  ctx: Context;
  t: Translate;
  caller: Caller;
  c: HttpContext;
  param(name: string): string;
  /** The query parameters, without the empty ones. */
  query: Record<string, string>;
  /** The logged-in user, if there is one. It is queried at most once. */
  viewer(): Promise<Viewer | undefined>;
}

/** A submitted form. `values` holds its non-empty text fields, and `data` holds everything that was sent. */
export class SubmittedForm {
  readonly values: Record<string, string>;
  readonly data: FormData;

  constructor(data: FormData) {
    this.data = data;
    const textFields = [...data].filter(
      ([name, value]) => typeof value === 'string' && value !== '' && name !== '_once',
    );
    this.values = Object.fromEntries(textFields) as Record<string, string>;
  }

  isChecked(checkbox: string): boolean {
    return checkbox in this.values;
  }

  /** Parses an integer field. Any other text is returned unchanged, so that the schema reports the error. */
  number(name: string): number | string | undefined {
    const text = this.values[name];
    return text && /^-?\d+$/.test(text.trim()) ? Number(text) : text;
  }

  duration(name: string): string | undefined {
    return requireUnit(name, this.values[name]);
  }

  /** Adds the time zone, UTC, to a `datetime-local` field. */
  timestamp(name: string): string | undefined {
    return this.values[name]?.replace(/(T\d\d:\d\d)$/, '$1:00Z');
  }

  /** Parses a JSON field. Any other text is returned unchanged, so that the schema reports the error. */
  json(name: string): unknown {
    const text = this.values[name];
    try {
      return text && JSON.parse(text);
    } catch {
      return text;
    }
  }

  /** What a `PasskeyButton` sent, for `parse`. */
  credential(): { credential: unknown } {
    return { credential: this.json('credential') };
  }

  /** The values of the ticked checkboxes that share this name. */
  all(name: string): string[] {
    return this.data.getAll(name).map(String);
  }

  /**
   * Validates the form. `converted` overrides the fields that the schema doesn't take as strings. Set a field to
   * undefined to omit it.
   */
  parse<Schema extends z.ZodType>(schema: Schema, converted: Record<string, unknown> = {}): z.output<Schema> {
    const fields = Object.entries({ ...this.values, ...converted }).filter(([, value]) => value !== undefined);
    return parseInput(schema, Object.fromEntries(fields));
  }
}

export class Redirect {
  readonly to: string;
  /** A flash message, shown once at the top of the next page. */
  readonly notice?: string;

  constructor(to: string, notice?: string) {
    this.to = to;
    this.notice = notice;
  }
}

export const redirect = (to: string, notice?: string): Redirect => new Redirect(to, notice);

/**
 * Returns a redirect URL from the request, such as `?next=`, or undefined if it points to a site that is not allowed.
 */
export function safeRedirectUrl({ ctx }: PageRequest, wanted = ''): string | undefined {
  const target = unpackNext(wanted);
  return redirectIsSafe(ctx, target) ? target : undefined;
}

export const RULES_PATH = '/rules';

export type PageResult = Child | Redirect | Response;

/**
 * A server-rendered page. `view` handles GET. `actions` handle its forms' POSTs, and are keyed by the path that follows
 * the page's own. If an action throws a 4xx error, the view is rendered again with the submitted values and each error
 * next to its field.
 *
 * A view should start all of its queries before it awaits any, so that they share one database round trip.
 */
export interface Page {
  path: string;
  /** For a feature that admins can turn on and off. While it is off, the page is not found. */
  enabledIf?(settings: Settings): boolean;
  /** Its forms take a larger body than usual, which is read only from a caller who is allowed. */
  upload?: { maxKilobytes: number; allow: Allow };
  /** The largest form that anyone may send it, if that is not the usual 64 KB. */
  maxKilobytes?: number;
  /** It opens for a member who has been asked to accept the rules, and has yet to. */
  opensBeforeRules?: boolean;
  /** Lists the page in the console's menu. */
  section?: ConsoleSection;
  /** Its view makes a change and redirects, so the viewer is looked up only if something is rendered. */
  usuallyRedirects?: boolean;
  view(request: PageRequest): Promise<PageResult>;
  actions?: Record<string, (request: PageRequest, form: SubmittedForm) => Promise<PageResult>>;
}
