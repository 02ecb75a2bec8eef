import { asBoolean } from '../../../db/fields.ts';
import { selectFirst } from '../../../db/select.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { sessionIsAskedToAccept } from '../../features/house-rules/versions.ts';
import { homePath } from '../../model/apps/access.ts';
import { recordActivity } from '../../model/users/activity.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser, userFields } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';

export const getMe = operation('member before enrolling', async (ctx, caller): Promise<User> => {
  const user = await read(ctx, caller, { result: selectUser(ctx, caller.userId) });
  recordActivity(ctx, user);
  return user;
});

/** `home` is the page that they start from. */
export type Viewer = User & { home: '/apps' | '/invites'; mustAcceptRules: boolean };

/** The member who is logged in, for a page that anyone may open. */
export const findViewer = operation('anyone', async (ctx, caller): Promise<Viewer | undefined> => {
  if (caller.kind === 'anonymous') return undefined;
  const fields = {
    ...userFields(ctx),
    home: homePath,
    mustAcceptRules: asBoolean(sessionIsAskedToAccept(ctx, caller)),
  };
  const viewer = await read(ctx, caller, { result: selectFirst(fields, userById(ctx, caller.userId)) });
  if (viewer?.status !== 'active') return undefined;
  recordActivity(ctx, viewer);
  return viewer;
});

export const getUser = operation(
  'staff',
  (ctx, caller, id: UserId): Promise<User> =>
    read(ctx, caller, { require: userById(ctx, id).mustExist(), result: selectUser(ctx, id) }),
);
