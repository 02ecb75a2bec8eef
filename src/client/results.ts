import type { ApiError } from './routes.ts';

/** A refusal that blames no field. `NETWORK`, with a status of 0, means that no answer came. */
export interface ServerError extends Omit<ApiError, 'error' | 'code' | 'validation_errors'> {
  code: ApiError['code'] | 'NETWORK';
  status: number;
  /** In seconds, with `RATE_LIMITED`. */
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

type Faults = NonNullable<ApiError['validation_errors']>;

export const flatten = (faults: Faults): FlattenedErrors => ({
  formErrors: faults.form_errors,
  fieldErrors: faults.field_errors,
});

export function nest(faults: Faults): NestedErrors {
  const root: Record<string, unknown> = faults.form_errors.length ? { _errors: faults.form_errors } : {};
  for (const [path, messages] of Object.entries(faults.field_errors)) {
    let node = root;
    for (const name of path.split('.')) {
      // The server quotes unknown fields, and one may be called "__proto__".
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

/** The data, or a `GuestlistError` thrown: what TanStack Query expects. */
export async function unwrap<Data>(call: Result<Data> | Promise<Result<Data>>): Promise<Data> {
  const result = await call;
  if (result.serverError || result.validationErrors) throw new GuestlistError(result);
  return result.data as Data;
}
