import { migrationState } from '../../db/migrations.ts';
import { pausedError } from '../../db/pauses.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { operation } from '../engine/operations/operation.ts';

const unhealthy = (fault: string, message: string, cause?: unknown): Refusal =>
  new Refusal('UNAVAILABLE', { message, details: { ok: false, fault } }, { cause });

export const checkHealth = operation('anyone', async (ctx): Promise<void> => {
  const { missing, isRestoring } = await migrationState(ctx.db).catch((cause) => {
    throw unhealthy('database', phrase("The database isn't responding."), cause);
  });
  if (isRestoring) throw pausedError();
  if (missing.length)
    throw unhealthy('migrations', phrase('The database has pending migrations. Run npm run migrate.'));
});
