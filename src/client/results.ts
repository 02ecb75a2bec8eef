import type { ApiError } from './routes.ts';

/** An error that is not about a particular field. The code `NETWORK`, with status 0, means that no response arrived. */
export interface ServerError extends Omit<ApiError, 'error' | 'code' | 'validation_errors'> {
  code: ApiError['code'] | 'NETWORK';
  status: number;
  /** With `RATE_LIMITED`: how many seconds to wait before retrying. */
  retry_after?: number;
}

type Field<Input> = Input extends unknown ? keyof Input & string : never;

/** A nested field has a dotted name, such as "quota.max_bytes". */
export interface FlattenedErrors<Input = Record<string, unknown>> {
  formErrors: string[];
  fieldErrors: { [Name in Field<Input> | `${Field<Input>}.${string}`]?: string[] };
}

export type NestedErrors<Input = object> = { _errors?: string[] } & (Input extends readonly unknown[]
  ? unknown
  : Input extends object
    ? { [Name in keyof Input]?: NestedErrors<NonNullable<Input[Name]>> }
    : unknown);

export type Result<Data = unknown, Errors = unknown> =
  | { data: Data; validationErrors?: undefined; serverError?: undefined }
  | { data?: undefined; validationErrors: Errors; serverError?: undefined }
  | { data?: undefined; validationErrors?: undefined; serverError: ServerError };

type ApiValidationErrors = NonNullable<ApiError['validation_errors']>;

export const flatten = (errors: ApiValidationErrors): FlattenedErrors => ({
  formErrors: errors.form_errors,
  fieldErrors: errors.field_errors,
});

export function nest(errors: ApiValidationErrors): NestedErrors {
  const root: Record<string, unknown> = errors.form_errors.length ? { _errors: errors.form_errors } : {};
  for (const [path, messages] of Object.entries(errors.field_errors)) {
    let node = root;
    for (const name of path.split('.')) {
      // The server echoes unknown field names, so plain assignment could pollute the prototype through "__proto__".
      if (!Object.hasOwn(node, name))
        Object.defineProperty(node, name, { value: {}, enumerable: true, writable: true });
      node = node[name] as typeof root;
    }
    node._errors = messages;
  }
  return root;
}

export class GuestlistError extends Error {
  override name = 'GuestlistError';
  declare code: ServerError['code'];
  declare serverError?: ServerError;
  declare validationErrors?: unknown;

  constructor(result: Result) {
    super(result.serverError?.message ?? JSON.stringify(result.validationErrors));
    Object.assign(this, result, { code: result.serverError?.code ?? 'VALIDATION_FAILED' });
  }
}

/** Returns the data or throws a `GuestlistError`, as libraries such as TanStack Query expect. */
export async function unwrap<Data>(call: Result<Data> | Promise<Result<Data>>): Promise<Data> {
  const result = await call;
  if (result.serverError || result.validationErrors) throw new GuestlistError(result);
  return result.data as Data;
}
