import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { selectAll, selectFirst } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { isInAppGroups } from '../../model/apps/access.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appByClientId, appById } from '../../model/apps/row.ts';
import { isLoggedInToApp } from '../oidc/grant.ts';
import { AppDisconnected } from './events.ts';
import { presetOf, withAppUrl } from './input.ts';

export const memberAppShape = z
  .object({
    id: z.string(),
    name: z.string(),
    url: z.string().nullable(),
    launch_url: z
      .string()
      .nullable()
      .meta({ description: 'The URL that opens it, and starts a login if its preset knows how.' }),
    preset: z.string().nullable(),
    connected: z.boolean().meta({ description: 'The app holds tokens for this member.' }),
  })
  .meta({ id: 'MemberApp' });
export type MemberApp = z.output<typeof memberAppShape>;

export const selectMemberApps = (ctx: Context, userId: SQL): Query<MemberApp[]> =>
  selectAll(
    {
      id: apps.id,
      name: apps.name,
      url: apps.url,
      preset: apps.preset,
      connected: asBoolean(isLoggedInToApp(ctx, userId, apps.id)),
    },
    { from: apps, where: isInAppGroups(userId, apps.groups), orderBy: sql`lower(${apps.name})` },
  ).map((found) =>
    found.map((app) => ({
      ...app,
      launch_url: app.url && withAppUrl(presetOf(app.preset)?.launch_url ?? app.url, app.url),
    })),
  );

export const listMemberApps = operation(
  'member',
  (ctx, caller): Promise<MemberApp[]> => read(ctx, caller, { result: selectMemberApps(ctx, caller.userId) }),
);

/** Ends the member's tokens for one app, and logs them out of it. They can log in to it again. */
export const disconnectApp = operation('member', (ctx, caller, id: string): Promise<void> => {
  const app = appById(id);
  return change(ctx, caller, {
    require: app.mustExist,
    events: [AppDisconnected({ userId: caller.userId, data: app.about })],
    logout: { userId: caller.userId, appId: id },
  });
});

/** For the pages that say which app is asking. A client id is no secret. */
export const findAppName = operation('anyone', async (ctx, caller, clientId: string): Promise<string | undefined> => {
  return (await read(ctx, caller, { result: selectFirst({ name: apps.name }, appByClientId(clientId)) }))?.name;
});
