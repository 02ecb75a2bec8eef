import { sql } from 'drizzle-orm';
import type { Check } from '../../db/checks.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { migrationText } from '../migrate.ts';
import { failUnless, identifiers } from './tables.ts';

export const NOT_EMPTY = 'The database is not empty. Restore into a new one.';

/**
 * A site is in use once it has a member, or a row in one of these. Its other tables either depend on those, or fill
 * before anyone has set it up: an app fetches the signing key, or a stranger applies.
 */
const TABLES_OF_A_SITE_IN_USE = ['invites', 'referrers', 'referrals', 'token_grants', 'setting_overrides'];

/** The checks that a restore would replace nothing that is worth keeping. */
export function mustBeEmpty(tables: string[]): Check[] {
  const schema = MIGRATIONS.map(migrationText).join();
  const isOurs = (table: string): boolean => schema.includes(`CREATE TABLE \`${table}\``);
  const rowsToKeep = tables.flatMap((table) => {
    if (table === 'users') return [sql`users where status not in ('pending', 'deleted')`];
    if (table === 'pauses') return [sql`pauses where kind = 'restore'`];
    return TABLES_OF_A_SITE_IN_USE.includes(table) || !isOurs(table) ? [identifiers(table)] : [];
  });
  return rowsToKeep.map((rows) => failUnless(sql`not exists (select 1 from ${rows})`, NOT_EMPTY));
}
