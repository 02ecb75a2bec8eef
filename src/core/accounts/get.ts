import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import type { UserId } from './row.ts';
import { userById } from './row.ts';
import { selectUser, selectUserOrNull } from './select.ts';
import type { User } from './shapes.ts';

export const getMe = operation(
  'member before enrolling',
  (ctx, caller): Promise<User> => read(ctx, caller, { result: selectUser(ctx, caller.userId) }),
);

/** The member who is logged in, for a page that anyone may open. */
export const findViewer = operation('anyone', async (ctx, caller): Promise<User | undefined> => {
  if (caller.kind === 'anonymous') return undefined;
  const user = await read(ctx, caller, { result: selectUserOrNull(ctx, caller.userId) });
  return user?.status === 'active' ? user : undefined;
});

export const getUser = operation(
  'staff',
  (ctx, caller, id: UserId): Promise<User> =>
    read(ctx, caller, { require: userById(ctx, id).mustExist(), result: selectUser(ctx, id) }),
);
