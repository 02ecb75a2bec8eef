import { eq, inArray, lte } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { db } from '../../../db/query.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { appLoginsShape, selectAppLogins } from './app-logins.ts';
import { endGrantsWithoutAccess, endLoggedOutGrants } from './end-grants.ts';
import * as events from './events.ts';
import { APP_LOGOUT, backchannelLogoutSubscriber } from './logout-job.ts';
import { appLogins, appTokens, grants } from './oidc.sql.ts';
import { pruneSigningKeys, reencryptSigningKeys } from './signing-keys.ts';

export const oidcFeature = defineFeature({
  events,
  needsRowIn: apps,
  onAccessChanged: (ctx, userIds) => endGrantsWithoutAccess(ctx, inArray(grants.user_id, userIds)),
  onAppAccessChanged: (ctx, appId) => endGrantsWithoutAccess(ctx, eq(grants.app_id, appId)),
  onLogout: (_ctx, logout) => endLoggedOutGrants(logout),
  subscribers: () => [backchannelLogoutSubscriber],
  destinations: [APP_LOGOUT],
  upkeep: reencryptSigningKeys,

  erase: (_ctx, userId) => [grants, appLogins].map((table) => db.delete(table).where(eq(table.user_id, userId))),
  exports: { app_logins: exportSection(appLoginsShape, (_ctx, caller) => selectAppLogins(caller.userId)) },
  notErased: {
    app_tokens: 'A token holds only a hash, and names nobody once its grant is deleted.',
    signing_keys: "It holds only the site's own keys.",
  },
  prune: (ctx) => [
    deleteSome(grants, lte(grants.expires_at, new Date(ctx.now()))),
    deleteSome(appTokens, lte(appTokens.expires_at, new Date(ctx.now()))),
    pruneSigningKeys(ctx),
  ],
});
