// The columns that decide someone's access are written only through parts, which tell the features about it.

import type { SQL } from 'drizzle-orm';
import { inArray } from 'drizzle-orm';
import type { SQLiteUpdateSetSource } from 'drizzle-orm/sqlite-core';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { users } from './users.sql.ts';

type UserValues = SQLiteUpdateSetSource<typeof users>;
type AccessColumn = 'role' | 'approved_at' | 'suspended_at' | 'expires_at';

/** Values that leave a user's access as it is. */
export type OtherValues = UserValues & { [Column in AccessColumn]?: never };

/** Updates those of these users who meet the condition. `userIds` is a list for `in`. */
export const accessChangeOfMany = (userIds: SQL, values: UserValues, condition?: SQL): Part =>
  part({
    write: db
      .update(users)
      .set(values)
      .where(allOf(inArray(users.id, userIds), condition)),
    accessChanged: { userIds },
  });
