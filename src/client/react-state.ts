import { type RefObject, useInsertionEffect, useRef } from 'react';
import type { Result } from './results.ts';

export interface NoResult {
  data?: undefined;
  validationErrors?: undefined;
  serverError?: undefined;
}

type Failure<Data, Errors> = Exclude<Result<Data, Errors>, { data: Data }>;
type Status = 'idle' | 'executing' | 'hasSucceeded' | 'hasErrored';

type InStatus<Now extends Status, Outcome> = {
  status: Now;
  result: Outcome;
  isIdle: Now extends 'idle' ? true : false;
  isExecuting: Now extends 'executing' ? true : false;
  hasSucceeded: Now extends 'hasSucceeded' ? true : false;
  hasErrored: Now extends 'hasErrored' ? true : false;
};

/** The status and each of its flags narrow the result. While a call runs, the result is still the last one. */
export type ActionState<Data, Errors, AtFirst = NoResult> =
  | InStatus<'idle', AtFirst>
  | InStatus<'executing', Result<Data, Errors> | NoResult>
  | InStatus<'hasSucceeded', Extract<Result<Data, Errors>, { data: Data }>>
  | InStatus<'hasErrored', Failure<Data, Errors>>;

export interface Callbacks<Input, Data, Errors> {
  onExecute?(call: { input: Input }): unknown;
  onSuccess?(call: { input: Input; data: Data }): unknown;
  onError?(call: { input: Input; error: Failure<Data, Errors> }): unknown;
  onSettled?(call: { input: Input; result: Result<Data, Errors> }): unknown;
}

export const statusOf = (result: Result): Status =>
  result.serverError || result.validationErrors ? 'hasErrored' : 'hasSucceeded';

export const withFlags = <Data, Errors, AtFirst = NoResult>(status: Status, result: unknown) =>
  ({
    status,
    result,
    isIdle: status === 'idle',
    isExecuting: status === 'executing',
    hasSucceeded: status === 'hasSucceeded',
    hasErrored: status === 'hasErrored',
  }) as ActionState<Data, Errors, AtFirst>;

export function announce<Input, Data, Errors>(
  callbacks: Callbacks<Input, Data, Errors>,
  input: Input,
  result: Result<Data, Errors>,
): void {
  if (statusOf(result) === 'hasErrored') callbacks.onError?.({ input, error: result as Failure<Data, Errors> });
  else callbacks.onSuccess?.({ input, data: result.data as Data });
  callbacks.onSettled?.({ input, result });
}

/** A client's call never throws, but a function around one may. That must not leave a hook executing for ever. */
export async function resultOf<Data, Errors>(work: () => Promise<Result<Data, Errors>>): Promise<Result<Data, Errors>> {
  try {
    return await work();
  } catch (error) {
    return { serverError: { code: 'INTERNAL', message: String(error), status: 0 } };
  }
}

/** The newest of something that changes with each render, so that `execute` need not change with it. */
export function useLatest<T>(value: T): RefObject<T> {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}
