import { startTransition, useCallback, useOptimistic, useRef, useState } from 'react';
import { type ActionState, announce, type Callbacks, resultOf, statusOf, useLatest, withFlags } from './react-state.ts';
import type { Result } from './results.ts';

type Action<Input, Data, Errors> = (input: Input) => Promise<Result<Data, Errors>>;
type Given<Input> = undefined extends Input ? [input?: Input] : [input: Input];

export type UseAction<Input, Data, Errors> = ActionState<Data, Errors> & {
  /** That of the latest call. */
  input: Input | undefined;
  execute(...given: Given<Input>): void;
  executeAsync(...given: Given<Input>): Promise<Result<Data, Errors>>;
  /** Back to idle. A reply that is still on its way is then ignored. */
  reset(): void;
};

const IDLE = { status: 'idle', result: {}, input: undefined } as const;

/** `show` makes the calls optimistic. Then each call's callbacks run, as each has something to make final. */
function useCalls<Input, Data, Errors>(
  action: Action<Input, Data, Errors>,
  callbacks: Callbacks<Input, Data, Errors>,
  show?: (input: Input) => void,
): UseAction<Input, Data, Errors> {
  const [state, setState] = useState<{ status: ReturnType<typeof statusOf>; result: object; input?: Input }>(IDLE);
  const current = useLatest({ action, callbacks, show });
  const calls = useRef(0);

  const executeAsync = useCallback(
    (given?: Input) => {
      const [input, call, { show }] = [given as Input, ++calls.current, current.current];
      current.current.callbacks.onExecute?.({ input });
      setState((last) => ({ ...last, status: 'executing', input }));
      const reply = resultOf(() => current.current.action(input));
      const settle = (result: Result<Data, Errors>): void => {
        if (call === calls.current) setState({ status: statusOf(result), result, input });
        if (call === calls.current || show) announce(current.current.callbacks, input, result);
      };
      if (!show) void reply.then(settle);
      else
        startTransition(async () => {
          show(input);
          const result = await reply;
          // In the transition, what onSuccess sets takes the optimistic state's place with no frame between.
          startTransition(() => settle(result));
        });
      return reply;
    },
    [current],
  );
  const execute = useCallback((input?: Input) => void executeAsync(input), [executeAsync]);
  const reset = useCallback(() => {
    calls.current++;
    setState(IDLE);
  }, []);

  return { ...withFlags<Data, Errors>(state.status, state.result), input: state.input, execute, executeAsync, reset };
}

/** Runs a call and tracks it. When calls overlap, only the latest sets the result and runs the callbacks. */
export const useAction = <Input, Data, Errors>(
  action: Action<Input, Data, Errors>,
  callbacks: NoInfer<Callbacks<Input, Data, Errors>> = {},
): UseAction<Input, Data, Errors> => useCalls(action, callbacks);

/** Shows `updateFn`'s state while a call runs, and `currentState` again after it. Update that in `onSuccess`. */
export function useOptimisticAction<Input, Data, Errors, State>(
  action: Action<Input, Data, Errors>,
  options: NoInfer<Callbacks<Input, Data, Errors>> & {
    currentState: State;
    updateFn(state: State, input: NoInfer<Input>): NoInfer<State>;
  },
): UseAction<Input, Data, Errors> & { optimisticState: State } {
  const [optimisticState, show] = useOptimistic(options.currentState, options.updateFn);
  return { ...useCalls(action, options, show), optimisticState };
}
