import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { UserDenied } from './events.ts';
import { users } from './users.sql.ts';

/** Over the columns of `users`. An application that timed out is not a denial by staff. */
export const wasDeniedByStaff: SQL = sql`exists (select 1 from events denial where denial.user_id = ${users.id}
  and +denial.type = ${UserDenied.type} and denial.surface != 'system')`;
