import * as z from 'zod';
import { operation } from '../core/operations/operation.ts';
import { memoize } from '../memoize.ts';
import type { Settings } from '../settings/schema.ts';
import * as account from './account.ts';
import * as applications from './applications.ts';
import * as auth from './auth.ts';
import * as integration from './integration.ts';
import * as invites from './invites.ts';
import { describeApi } from './openapi/describe.ts';
import * as operations from './operations.ts';
import * as recovery from './recovery.ts';
import * as referrals from './referrals.ts';
import { type NamedRoute, type Route, route } from './route.ts';
import * as users from './users.ts';
import * as waitlist from './waitlist.ts';

const describeServedApi = operation(
  'anyone',
  async (ctx): Promise<Record<string, unknown>> => apiDocument(ctx.settings),
);

const getOpenApi = route('GET /openapi.json', {
  summary: 'Get this description of the API, as OpenAPI 3.1',
  operation: describeServedApi,
  reply: z.record(z.string(), z.unknown()),
  handle: ({ run }) => run(),
});

/** Routes under their headings. A route's name is its operationId, and its method in the client. */
const ROUTE_GROUPS: Record<string, Record<string, Route>> = {
  'Logging in': { ...auth, ...recovery },
  Account: account,
  Invites: invites,
  Applications: applications,
  Members: users,
  Waitlist: waitlist,
  Referrals: referrals,
  Operations: operations,
  Integration: { ...integration, getOpenApi },
};

export const routes: NamedRoute[] = Object.entries(ROUTE_GROUPS).flatMap(([group, named]) =>
  Object.entries(named).map(([name, each]) => ({ ...each, name, group })),
);

export const routesFor = (settings: Settings): NamedRoute[] => routes.filter(({ when }) => when?.(settings) !== false);

export const apiDocument = memoize((settings: Settings) => describeApi(routesFor(settings), settings));
