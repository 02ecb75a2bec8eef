// Renders each hook, and lets the test answer its calls in any order.
import { createClient } from 'guestlist-client';
import { useAction, useOptimisticAction, useStateAction } from 'guestlist-client/react';
import * as theirs from 'next-safe-action/hooks';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const probe = { calls: [], heard: [], shown: new Set() };
Object.assign(window, { probe });

const action = (input, previous) => new Promise((answer) => probe.calls.push({ input, previous, answer }));
const callbacks = Object.fromEntries(
  ['onExecute', 'onSuccess', 'onError', 'onSettled'].map((name) => [
    name,
    ({ input }) => probe.heard.push(`${name} ${input}`),
  ]),
);
const guestlist = createClient({ url: new URLSearchParams(location.search).get('url') });

function Probe() {
  const [saved, save] = useState('');
  probe.plain = useAction(action, callbacks);
  probe.optimistic = useOptimisticAction(action, {
    currentState: saved,
    updateFn: (state, input) => state + input,
    onSuccess: ({ input }) => save((state) => state + input),
  });
  probe.shown.add(probe.optimistic.optimisticState);
  probe.stateful = useStateAction((previous, input) => action(input, previous), { initResult: { data: 0 } });
  probe.theirs = theirs.useAction(guestlist.register);
  return null;
}

createRoot(document.body.appendChild(document.createElement('main'))).render(<Probe />);
