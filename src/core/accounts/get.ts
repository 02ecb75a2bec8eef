import { combine } from '../../db/query.ts';
import { selectValue } from '../../db/select.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { homePath } from '../redirects.ts';
import type { UserId } from './row.ts';
import { userById } from './row.ts';
import { selectUser, selectUserOrNull } from './select.ts';
import type { User } from './shapes.ts';

export const getMe = operation(
  'member before enrolling',
  (ctx, caller): Promise<User> => read(ctx, caller, { result: selectUser(ctx, caller.userId) }),
);

/** `home` is the page that they start from. */
export type Viewer = User & { home: '/apps' | '/invites' };

/** The member who is logged in, for a page that anyone may open. */
export const findViewer = operation('anyone', async (ctx, caller): Promise<Viewer | undefined> => {
  if (caller.kind === 'anonymous') return undefined;
  const { user, home } = await read(ctx, caller, {
    result: combine({ user: selectUserOrNull(ctx, caller.userId), home: selectValue(homePath) }),
  });
  return user?.status === 'active' ? { ...user, home } : undefined;
});

export const getUser = operation(
  'staff',
  (ctx, caller, id: UserId): Promise<User> =>
    read(ctx, caller, { require: userById(ctx, id).mustExist(), result: selectUser(ctx, id) }),
);
