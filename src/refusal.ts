import type * as z from 'zod';
import { type PhraseValues, phrase, type Translate } from './wording/translate.ts';

/** Every error code, with its HTTP status and its default message. */
export const REFUSALS = {
  VALIDATION_FAILED: [400, phrase('Some fields are invalid. Correct them and try again.')],
  UNAUTHENTICATED: [401, phrase('Log in to continue.')],
  INVALID_CREDENTIALS: [401, phrase('Incorrect username, email or password.')],
  SECOND_FACTOR_REQUIRED: [401, phrase('Enter a code or use a passkey to finish logging in.')],
  REAUTHENTICATION_REQUIRED: [403, phrase("Confirm that it's you with a code or a passkey, then try again.")],
  TWO_FACTOR_SETUP_REQUIRED: [403, phrase('This site requires two-factor authentication. Set it up at {url}')],
  FORBIDDEN: [403, phrase("You don't have permission to do that.")],
  NO_INVITES_LEFT: [403, phrase('You have no invites left.')],
  INVITES_DISABLED: [403, phrase('Invites are paused for now. Try again later.')],
  INVITE_EMAIL_MISMATCH: [403, phrase('This invite is for a different email. Use the email it was sent to.')],
  ACCOUNT_PENDING: [403, phrase('Your application is still pending.')],
  ACCOUNT_SUSPENDED: [403, phrase('This account is suspended.')],
  ACCOUNT_EXPIRED: [403, phrase('This membership has expired. Ask an admin to extend it.')],
  QUOTA_EXCEEDED: [403, phrase('This would exceed the quota.')],
  NOT_FOUND: [404, phrase("We couldn't find what you're looking for.")],
  INVITE_NOT_FOUND: [404, phrase('Invite not found. Check the code for typos.')],
  NAME_TAKEN: [409, phrase('That username is taken. Choose another.')],
  EMAIL_TAKEN: [409, phrase('An account with that email already exists.')],
  EXTERNAL_ID_TAKEN: [409, phrase('That external ID is already used by another account.')],
  IDEMPOTENCY_KEY_REUSED: [
    409,
    phrase('That Idempotency-Key was already used for a different request. Use a new one.'),
  ],
  CODE_TAKEN: [409, phrase('That code is already used by another invite.')],
  ALREADY_SET_UP: [409, phrase('This site is already set up. Log in instead.')],
  ALREADY_DECIDED: [409, phrase('This has already been handled.')],
  ALREADY_ACCEPTED: [409, phrase('You already have the access this invite grants.')],
  LAST_ADMIN: [
    409,
    phrase("The site needs at least one active admin whose membership doesn't expire. Add another such admin first."),
  ],
  GROUP_IN_USE: [409, phrase('This group is in use.')],
  LAST_CREDENTIAL: [409, phrase('This is your only way to log in. Add another passkey or set a password first.')],
  INVITE_USED: [410, phrase('This invite has already been used.')],
  INVITE_EXPIRED: [410, phrase('This invite has expired.')],
  INVITE_CANCELED: [410, phrase('This invite was canceled.')],
  INVITE_REJECTED: [410, phrase('This invite was declined.')],
  TOO_LARGE: [413, phrase('The request is too large.')],
  RATE_LIMITED: [429, phrase('Rate limit exceeded. Try again in {wait}.')],
  INTERNAL: [500, phrase('Something went wrong on our side. Try again later.')],
  UNAVAILABLE: [503, phrase('The service is unavailable. Try again in a moment.')],
} as const;

export type RefusalCode = keyof typeof REFUSALS;

/** It has a dotted field name, or none if it is about the whole input. */
export interface FieldError {
  field?: string;
  message: string;
}

export interface RefusalOptions {
  message?: string;
  values?: PhraseValues;
  /** The input field that caused it. */
  field?: string;
  /** Several validation errors at once. */
  errors?: FieldError[];
  /** More fields for the JSON error, such as `next_invite_at`. */
  details?: Record<string, unknown>;
  retryAfterSeconds?: number;
}

export interface FieldErrors {
  form_errors: string[];
  field_errors: Record<string, string[]>;
}

/** An error that the caller may see. Any other error is a bug, and its message stays private. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  readonly status: (typeof REFUSALS)[RefusalCode][0];
  readonly options: RefusalOptions;

  constructor(code: RefusalCode, options: RefusalOptions = {}, errorOptions?: ErrorOptions) {
    super(options.message ?? REFUSALS[code][1], errorOptions);
    this.code = code;
    this.status = REFUSALS[code][0];
    this.options = options;
  }

  explain(t: Translate): { message: string; validation_errors?: FieldErrors } {
    const { field, values, errors = field ? [{ field, message: this.message }] : undefined } = this.options;
    if (!errors) return { message: t(this.message, values) };
    const byField = Map.groupBy(errors, (error) => error.field ?? '');
    const messagesFor = (name: string) => [...new Set(byField.get(name)?.map((error) => t(error.message, values)))];
    const fields = [...byField.keys()].filter(Boolean);
    return {
      message: t(this.message, values),
      validation_errors: {
        form_errors: messagesFor(''),
        field_errors: Object.fromEntries(fields.map((name) => [name, messagesFor(name)])),
      },
    };
  }
}

/** Whether an error is a refusal with one of these codes. */
export const isRefusal = (error: unknown, ...codes: RefusalCode[]): error is Refusal =>
  error instanceof Refusal && codes.includes(error.code);

/** Whether a change went through. It is for work where these refusals only mean that it is no longer needed. */
export const unlessRefused = (work: Promise<unknown>, ...codes: RefusalCode[]): Promise<boolean> =>
  work.then(
    () => true,
    (error) => (isRefusal(error, ...codes) ? false : Promise.reject(error)),
  );

export const invalid = (field: string | undefined, message: string, values?: PhraseValues): Refusal =>
  new Refusal('VALIDATION_FAILED', { message, values, errors: [{ field, message }] });

export function invalidInput({ issues }: z.core.$ZodError): Refusal {
  const errors = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ field: [...issue.path, key].join('.'), message: phrase('Unknown field.') }))
      : // An error in a list of plain values is shown at the list, as no form has a field for each item.
        [{ field: issue.path.join('.').replace(/\.\d+$/, '') || undefined, message: issue.message }],
  );
  return new Refusal('VALIDATION_FAILED', { errors });
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw invalidInput(parsed.error);
  return parsed.data;
}
