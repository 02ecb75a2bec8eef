import { eq, lte } from 'drizzle-orm';
import * as z from 'zod';
import { deleteSome } from '../../../db/pruning.ts';
import { db } from '../../../db/query.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { memberAppShape, selectMemberApps } from '../apps/member-apps.ts';
import * as events from './events.ts';
import { appTokens, grants } from './oidc.sql.ts';
import { pruneSigningKeys } from './signing-keys.ts';

export const oidcFeature = defineFeature({
  events,
  erase: (_ctx, user) => db.delete(grants).where(eq(grants.user_id, user.id)),
  notErased: {
    app_tokens: 'A token holds only a hash, and names nobody once its grant is deleted.',
    signing_keys: "It holds only the site's own keys.",
  },
  exports: { apps: exportSection(z.array(memberAppShape), (ctx, caller) => selectMemberApps(ctx, caller.userId)) },
  prune: (ctx) => [
    deleteSome(grants, lte(grants.expires_at, new Date(ctx.now()))),
    deleteSome(appTokens, lte(appTokens.expires_at, new Date(ctx.now()))),
    pruneSigningKeys(ctx),
  ],
});
