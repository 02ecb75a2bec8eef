import { type RefObject, useInsertionEffect, useRef } from 'react';
import type { Result } from './results.ts';

export interface NoResult {
  data?: undefined;
  validationErrors?: undefined;
  serverError?: undefined;
}

type Failure<Data, Errors> = Exclude<Result<Data, Errors>, { data: Data }>;
type Status = 'idle' | 'executing' | 'hasSucceeded' | 'hasErrored';

type StateWithStatus<Current extends Status, Outcome> = {
  status: Current;
  result: Outcome;
  isIdle: Current extends 'idle' ? true : false;
  isExecuting: Current extends 'executing' ? true : false;
  hasSucceeded: Current extends 'hasSucceeded' ? true : false;
  hasErrored: Current extends 'hasErrored' ? true : false;
};

/** Checking `status` or a flag narrows the type of `result`. While a call runs, `result` is still the previous one. */
export type ActionState<Data, Errors, InitialResult = NoResult> =
  | StateWithStatus<'idle', InitialResult>
  | StateWithStatus<'executing', Result<Data, Errors> | NoResult>
  | StateWithStatus<'hasSucceeded', Extract<Result<Data, Errors>, { data: Data }>>
  | StateWithStatus<'hasErrored', Failure<Data, Errors>>;

export interface Callbacks<Input, Data, Errors> {
  onExecute?(call: { input: Input }): unknown;
  onSuccess?(call: { input: Input; data: Data }): unknown;
  onError?(call: { input: Input; error: Failure<Data, Errors> }): unknown;
  onSettled?(call: { input: Input; result: Result<Data, Errors> }): unknown;
}

export const statusOf = (result: Result): Status =>
  result.serverError || result.validationErrors ? 'hasErrored' : 'hasSucceeded';

export const withFlags = <Data, Errors, InitialResult = NoResult>(status: Status, result: unknown) =>
  ({
    status,
    result,
    isIdle: status === 'idle',
    isExecuting: status === 'executing',
    hasSucceeded: status === 'hasSucceeded',
    hasErrored: status === 'hasErrored',
  }) as ActionState<Data, Errors, InitialResult>;

export function announce<Input, Data, Errors>(
  callbacks: Callbacks<Input, Data, Errors>,
  input: Input,
  result: Result<Data, Errors>,
): void {
  if (statusOf(result) === 'hasErrored') callbacks.onError?.({ input, error: result as Failure<Data, Errors> });
  else callbacks.onSuccess?.({ input, data: result.data as Data });
  callbacks.onSettled?.({ input, result });
}

/**
 * Client methods never throw, but a function that wraps one can. Catching that keeps the hook from staying
 * `executing`.
 */
export async function resultOf<Data, Errors>(
  action: () => Promise<Result<Data, Errors>>,
): Promise<Result<Data, Errors>> {
  try {
    return await action();
  } catch (error) {
    return { serverError: { code: 'INTERNAL', message: String(error), status: 0 } };
  }
}

/** A ref to the value from the latest render, so that a callback can read it and keep a stable identity. */
export function useLatest<T>(value: T): RefObject<T> {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}
