import type { SQL } from 'drizzle-orm';
import { eq } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { phrase } from '../../../wording/translate.ts';
import { rule } from '../../engine/rule.ts';
import { apps } from './apps.sql.ts';

function appWhere(where: SQL) {
  const row = rowWhere(apps, where);
  return {
    ...row,
    id: row.get(apps.id),
    groups: row.get(apps.groups),
    /** The data of an event about it. */
    about: { app_id: row.get(apps.id), name: row.get(apps.name) },
    mustExist: rule(row.exists, 'NOT_FOUND', { message: phrase('App not found.') }),
  };
}

export type AppRow = ReturnType<typeof appWhere>;

export const appById = (id: SQL | string): AppRow => appWhere(eq(apps.id, id));

export const appByClientId = (clientId: string): AppRow => appWhere(eq(apps.client_id, clientId));
