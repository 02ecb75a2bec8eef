import { startTransition, useCallback, useOptimistic, useRef, useState } from 'react';
import { type ActionState, announce, type Callbacks, resultOf, statusOf, useLatest, withFlags } from './react-state.ts';
import type { Result } from './results.ts';

type Action<Input, Data, Errors> = (input: Input) => Promise<Result<Data, Errors>>;
type Args<Input> = undefined extends Input ? [input?: Input] : [input: Input];

export type UseAction<Input, Data, Errors> = ActionState<Data, Errors> & {
  /** The input of the latest call. */
  input: Input | undefined;
  execute(...args: Args<Input>): void;
  executeAsync(...args: Args<Input>): Promise<Result<Data, Errors>>;
  /** Returns to `idle`, and ignores the result of any call that is still running. */
  reset(): void;
};

const IDLE = { status: 'idle', result: {}, input: undefined } as const;

/** With `setOptimistic`, every call runs its callbacks, not only the latest, because each has an update to commit. */
function useActionRunner<Input, Data, Errors>(
  action: Action<Input, Data, Errors>,
  callbacks: Callbacks<Input, Data, Errors>,
  setOptimistic?: (input: Input) => void,
): UseAction<Input, Data, Errors> {
  const [state, setState] = useState<{ status: ReturnType<typeof statusOf>; result: object; input?: Input }>(IDLE);
  const latest = useLatest({ action, callbacks, setOptimistic });
  const latestCallId = useRef(0);

  const executeAsync = useCallback(
    (maybeInput?: Input) => {
      const [input, callId, { setOptimistic }] = [maybeInput as Input, ++latestCallId.current, latest.current];
      latest.current.callbacks.onExecute?.({ input });
      setState((last) => ({ ...last, status: 'executing', input }));
      const response = resultOf(() => latest.current.action(input));
      const settle = (result: Result<Data, Errors>): void => {
        if (callId === latestCallId.current) setState({ status: statusOf(result), result, input });
        if (callId === latestCallId.current || setOptimistic) announce(latest.current.callbacks, input, result);
      };
      if (!setOptimistic) void response.then(settle);
      else
        startTransition(async () => {
          setOptimistic(input);
          const result = await response;
          // Inside a transition, the state that onSuccess sets replaces the optimistic state without a flicker.
          startTransition(() => settle(result));
        });
      return response;
    },
    [latest],
  );
  const execute = useCallback((input?: Input) => void executeAsync(input), [executeAsync]);
  const reset = useCallback(() => {
    latestCallId.current++;
    setState(IDLE);
  }, []);

  return { ...withFlags<Data, Errors>(state.status, state.result), input: state.input, execute, executeAsync, reset };
}

/** Runs a call and tracks its status. When calls overlap, only the latest sets the result and runs the callbacks. */
export const useAction = <Input, Data, Errors>(
  action: Action<Input, Data, Errors>,
  callbacks: NoInfer<Callbacks<Input, Data, Errors>> = {},
): UseAction<Input, Data, Errors> => useActionRunner(action, callbacks);

/**
 * Shows the state from `updateFn` while a call runs, then `currentState` again. Update `currentState` in `onSuccess`.
 */
export function useOptimisticAction<Input, Data, Errors, State>(
  action: Action<Input, Data, Errors>,
  options: NoInfer<Callbacks<Input, Data, Errors>> & {
    currentState: State;
    updateFn(state: State, input: NoInfer<Input>): NoInfer<State>;
  },
): UseAction<Input, Data, Errors> & { optimisticState: State } {
  const [optimisticState, setOptimistic] = useOptimistic(options.currentState, options.updateFn);
  return { ...useActionRunner(action, options, setOptimistic), optimisticState };
}
