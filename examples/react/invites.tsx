import type { Invite } from 'guestlist-client';
import { useAction, useOptimisticAction } from 'guestlist-client/react';
import { useEffect, useState } from 'react';
import { guestlist } from './guestlist.ts';

export function Invites() {
  const [invites, setInvites] = useState<Invite[]>([]);
  const { execute: load } = useAction(guestlist.listInvites, { onSuccess: ({ data }) => setInvites(data.invites) });
  const generate = useAction(guestlist.generateInvite, { onSuccess: () => load() });
  const cancel = useOptimisticAction(guestlist.cancelInvite, {
    currentState: invites,
    updateFn: (all, { code }) => all.map((each): Invite => (each.id === code ? { ...each, status: 'canceled' } : each)),
    onSuccess: ({ data }) => setInvites((all) => all.map((each) => (each.id === data.id ? data : each))),
  });
  useEffect(() => load(), [load]);

  return (
    <>
      <h1>Your invites</h1>
      <button type="button" disabled={generate.isExecuting} onClick={() => generate.execute()}>
        New invite
      </button>
      <p role="alert">{generate.result.serverError?.message ?? cancel.result.serverError?.message}</p>
      <ul>
        {cancel.optimisticState.map(({ id, code, status }) => (
          <li key={id}>
            <code>{code}</code> {status}{' '}
            {status === 'pending' && (
              <button type="button" onClick={() => cancel.execute({ code: id })}>
                Cancel
              </button>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
