// This file is only type-checked. It tests that results narrow, and that other libraries accept the client's methods.
import { each, unwrap } from 'guestlist-client';
import { useAction } from 'guestlist-client/react';
import * as nextSafeAction from 'next-safe-action/hooks';
import { guestlist } from './guestlist.ts';

export function useTypes(): void {
  const ours = useAction(guestlist.register);
  if (ours.hasSucceeded) ours.result.data.user_id satisfies string;
  if (ours.status === 'hasErrored') ours.result.data satisfies undefined;
  // @ts-expect-error There may be no data yet.
  ours.result.data.user_id;
  // @ts-expect-error `name` is required.
  ours.execute({ email: 'ada@example.com' });

  const theirs = nextSafeAction.useAction(guestlist.register);
  theirs.result.data?.user_id satisfies string | undefined;
  theirs.result.validationErrors?.fieldErrors.name satisfies string[] | undefined;
}

export async function callTypes(): Promise<void> {
  (await unwrap(guestlist.me())).name satisfies string;
  for await (const user of each(guestlist.listUsers, { status: 'active' })) user.email satisfies string;
  // @ts-expect-error There is no such option.
  await guestlist.createInvite({ max_use: 2 });
}
