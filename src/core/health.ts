import { migrationState } from '../db/migrations.ts';
import { paused } from '../db/pauses.ts';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import type { Context } from './context.ts';

const unwell = (fault: string, message: string, cause?: unknown): Refusal =>
  new Refusal('UNAVAILABLE', { message, details: { ok: false, fault } }, { cause });

export async function checkHealth(ctx: Context): Promise<void> {
  const { missing, isRestoring } = await migrationState(ctx.db).catch((cause) => {
    throw unwell('database', phrase("The database isn't responding."), cause);
  });
  if (isRestoring) throw paused();
  if (missing.length) throw unwell('migrations', phrase('The database has pending migrations. Run npm run migrate.'));
}
