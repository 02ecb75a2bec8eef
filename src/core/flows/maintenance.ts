import { and, inArray, lt } from 'drizzle-orm';
import { idAt } from '../../db/ids.ts';
import { deleteSome } from '../../db/pruning.ts';
import { writes } from '../../db/query.ts';
import { DAY } from '../../settings/duration.ts';
import type { Context } from '../engine/context.ts';
import { events } from '../engine/events/events.sql.ts';
import { refreshSettings } from '../engine/settings/store.ts';
import { FEATURES, ROUTINE_EVENT_TYPES } from '../features/all.ts';
import { rescheduleSteps } from '../features/allowance/announce.ts';
import { expireApplications } from '../features/applications/expire.ts';
import { reencryptTotpSecrets } from '../features/credentials/totp-secrets.ts';
import { announcePauses } from '../features/destinations/announce.ts';
import { announceExpiries } from '../features/membership/announce.ts';
import { reencryptSigningKeys } from '../features/oidc/signing-keys.ts';
import { storeSecretKeyFingerprint } from '../features/site-settings/secret-key.ts';

const ROUTINE_EVENT_RETENTION = 90 * DAY;

/** What the cron trigger does. Nothing that a user sees depends on it, apart from how long data is kept. */
export async function runMaintenance(ctx: Context): Promise<void> {
  await refreshSettings(ctx);
  const isOld = lt(events.id, idAt(ctx.now() - ROUTINE_EVENT_RETENTION));
  await ctx.db.write(
    writes(
      FEATURES.map((feature) => feature.prune?.(ctx)),
      deleteSome(events, and(inArray(events.type, ROUTINE_EVENT_TYPES), isOld)),
      rescheduleSteps(ctx, ctx.settings.INVITE_SCHEDULE),
      storeSecretKeyFingerprint(ctx),
    ),
  );
  await expireApplications(ctx);
  // A job normally does this, on time. This is for when that job is gone, as after a rollback to an earlier release.
  await announceExpiries(ctx);
  await announcePauses(ctx);
  await reencryptTotpSecrets(ctx);
  await reencryptSigningKeys(ctx);
}
