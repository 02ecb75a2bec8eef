import * as z from 'zod';
import { appInput } from '../core/features/apps/input.ts';
import * as apps from '../core/features/apps/manage.ts';
import * as memberApps from '../core/features/apps/member-apps.ts';
import * as groups from '../core/features/groups/manage.ts';
import * as keys from '../core/features/oidc/signing-keys.ts';
import { ok, okShape } from './responses.ts';
import { route } from './route.ts';

export const createApp = route('POST /apps', {
  summary: 'Add an app that logs in through OpenID Connect. It needs a name and redirect_uris, or a preset and a url',
  operation: apps.createApp,
  returnsSecret: true,
  body: appInput,
  response: apps.appWithSecretShape,
  handle: ({ run, body }) => run(body),
});

export const listApps = route('GET /apps', {
  summary: 'List the apps',
  operation: apps.listApps,
  response: z.object({ apps: z.array(apps.appShape) }),
  handle: async ({ run }) => ({ apps: await run() }),
});

export const updateApp = route('PATCH /apps/:id', {
  summary: 'Change an app. Whoever its new groups leave out is logged out of it',
  operation: apps.updateApp,
  body: appInput,
  response: apps.appShape,
  handle: ({ run, params, body }) => run(params.id, body),
});

export const deleteApp = route('DELETE /apps/:id', {
  summary: 'Delete an app, and end all of its tokens',
  operation: apps.deleteApp,
  response: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const replaceAppSecret = route('POST /apps/:id/secret', {
  summary: "Replace an app's client secret",
  operation: apps.replaceAppSecret,
  returnsSecret: true,
  response: apps.appWithSecretShape,
  handle: ({ run, params }) => run(params.id),
});

export const listMyApps = route('GET /me/apps', {
  summary: 'List the apps that you may open',
  operation: memberApps.listMemberApps,
  response: z.object({ apps: z.array(memberApps.memberAppShape) }),
  handle: async ({ run }) => ({ apps: await run() }),
});

export const disconnectApp = route('DELETE /me/apps/:id', {
  summary: 'End your tokens for one app, and log out of it',
  operation: memberApps.disconnectApp,
  response: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

const keyList = z.object({ keys: z.array(keys.signingKeyShape) });

export const listSigningKeys = route('GET /signing-keys', {
  summary: 'List the keys that sign ID tokens, newest first',
  operation: keys.listSigningKeys,
  response: keyList,
  handle: async ({ run }) => ({ keys: await run() }),
});

export const rotateSigningKey = route('POST /signing-keys', {
  summary: 'Make a new signing key. It is published now, and used after an hour',
  operation: keys.rotateSigningKey,
  body: keys.rotateKeyInput,
  response: keyList,
  handle: async ({ run, body }) => ({ keys: await run(body) }),
});

export const createGroup = route('POST /groups', {
  summary: 'Create a group',
  operation: groups.createGroup,
  body: groups.groupInput,
  response: groups.groupShape,
  errors: ['NAME_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const listGroups = route('GET /groups', {
  summary: 'List the groups',
  operation: groups.listGroups,
  response: z.object({ groups: z.array(groups.groupShape) }),
  handle: async ({ run }) => ({ groups: await run() }),
});

export const deleteGroup = route('DELETE /groups/:name', {
  summary: 'Delete a group that no app or open invite names',
  operation: groups.deleteGroup,
  response: okShape,
  errors: ['GROUP_IN_USE'],
  handle: ({ run, params }) => run(params.name).then(ok),
});
