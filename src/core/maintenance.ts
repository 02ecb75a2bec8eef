import { and, inArray, lt } from 'drizzle-orm';
import { idAt } from '../db/ids.ts';
import { deleteSome } from '../db/pruning.ts';
import { writes } from '../db/query.ts';
import { DAY } from '../settings/duration.ts';
import { rescheduleSteps } from './allowance/announce.ts';
import { expireApplications } from './applications/expire.ts';
import type { Context } from './context.ts';
import { reencryptTotpSecrets } from './credentials/totp-secrets.ts';
import { announcePauses } from './destinations/announce.ts';
import { events } from './events/events.sql.ts';
import { FEATURES, ROUTINE_EVENT_TYPES } from './features.ts';
import { announceExpiries } from './membership/announce.ts';
import { reencryptSigningKeys } from './oidc/signing-keys.ts';
import { refreshSettings } from './site-settings/refresh.ts';
import { storeSecretKeyFingerprint } from './site-settings/secret-key.ts';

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
