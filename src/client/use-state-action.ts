import { startTransition, useActionState, useCallback, useOptimistic } from 'react';
import {
  type ActionState,
  announce,
  type Callbacks,
  type NoResult,
  resultOf,
  statusOf,
  useLatest,
  withFlags,
} from './react-state.ts';
import type { Result } from './results.ts';

export type UseStateAction<Input, Data, Errors> = ActionState<Data, Errors, Result<Data, Errors> | NoResult> & {
  input: Input | undefined;
  /** For `<form action>`. */
  formAction(input: Input): void;
  execute(input: Input): void;
  reset(): void;
};

interface State<Input, Data, Errors> {
  result: Result<Data, Errors> | NoResult;
  /** The latest call. It is undefined while the status is `idle`. */
  call?: { input: Input };
}

/** For forms. Calls run one after another, and each receives the previous result. */
export function useStateAction<Data, Errors, Input = FormData>(
  action: (previous: NoResult | Result, input: Input) => Promise<Result<Data, Errors>>,
  options: NoInfer<Callbacks<Input, Data, Errors> & { initResult?: Result<Data, Errors> }> = {},
): UseStateAction<Input, Data, Errors> {
  const latest = useLatest({ action, options });
  const [state, dispatch, isPending] = useActionState<State<Input, Data, Errors>, { input: Input } | undefined>(
    async (previous, call) => {
      if (!call) return { result: latest.current.options.initResult ?? {} };
      latest.current.options.onExecute?.(call);
      const result = await resultOf(() => latest.current.action(previous.result as Result, call.input));
      announce(latest.current.options, call.input, result);
      return { result, call };
    },
    { result: options.initResult ?? {} },
  );
  const [call, setOptimisticCall] = useOptimistic(state.call);
  const send = useCallback(
    (next?: { input: Input }) =>
      startTransition(() => {
        setOptimisticCall(next);
        dispatch(next);
      }),
    [setOptimisticCall, dispatch],
  );
  const execute = useCallback((input: Input) => send({ input }), [send]);
  const reset = useCallback(() => send(), [send]);

  const status = !call ? 'idle' : isPending ? 'executing' : statusOf(state.result as Result);
  const result = call ? state.result : (options.initResult ?? {});
  return { ...withFlags<Data, Errors>(status, result), input: call?.input, formAction: execute, execute, reset };
}
