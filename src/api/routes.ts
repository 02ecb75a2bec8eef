import * as z from 'zod';
import type { Context } from '../core/engine/context.ts';
import { operation } from '../core/engine/operations/operation.ts';
import { refreshSettings } from '../core/engine/settings/refresh.ts';
import { memoize } from '../memoize.ts';
import type { Settings } from '../settings/schema.ts';
import * as account from './account.ts';
import * as admin from './admin.ts';
import * as applications from './applications.ts';
import * as apps from './apps.ts';
import * as auth from './auth.ts';
import * as credentials from './credentials.ts';
import * as houseRules from './house-rules.ts';
import * as integration from './integration.ts';
import * as invites from './invites.ts';
import { describeApi } from './openapi/describe.ts';
import * as recovery from './recovery.ts';
import * as referrals from './referrals.ts';
import { type NamedRoute, type Route, route } from './route.ts';
import * as users from './users.ts';
import * as waitlist from './waitlist.ts';

const getApiDocument = operation('anyone', async (ctx): Promise<Record<string, unknown>> => {
  await refreshSettings(ctx);
  return apiDocument(ctx);
});

const getOpenApi = route('GET /openapi.json', {
  summary: 'Get the OpenAPI 3.1 document for this API',
  operation: getApiDocument,
  response: z.record(z.string(), z.unknown()),
  handle: ({ run }) => run(),
});

/** The routes by OpenAPI tag. A route's exported name is its operationId and its method name in the client. */
const ROUTE_GROUPS: Record<string, Record<string, Route>> = {
  'Logging in': { ...auth, ...recovery },
  Account: account,
  Credentials: credentials,
  Invites: invites,
  Applications: applications,
  Members: users,
  'House rules': houseRules,
  'Apps and groups': apps,
  Waitlist: waitlist,
  Referrals: referrals,
  Operations: admin,
  Integration: { ...integration, getOpenApi },
};

export const routes: NamedRoute[] = Object.entries(ROUTE_GROUPS).flatMap(([group, routesByName]) =>
  Object.entries(routesByName).map(([name, definition]) => ({ ...definition, name, group })),
);

export const routesFor = (settings: Settings): NamedRoute[] =>
  routes.filter(({ enabledIf }) => enabledIf?.(settings) !== false);

const documentFor = memoize((settings: Settings) => describeApi(routesFor(settings), settings));

/** It is built again when an admin changes the settings. */
export const apiDocument = ({ liveSettings }: Context) => documentFor(liveSettings.copy.settings);
