import { asBoolean } from '../../db/fields.ts';
import { selectFirst } from '../../db/select.ts';
import { sessionIsAskedToAccept } from '../house-rules/versions.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { homePath } from '../redirects.ts';
import { recordActivity } from './activity.ts';
import type { UserId } from './row.ts';
import { userById } from './row.ts';
import { selectUser, userFields } from './select.ts';
import type { User } from './shapes.ts';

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
