import { eq } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { groupMembers } from '../../model/groups/groups.sql.ts';
import * as events from './events.ts';

/** A member's groups are a field of the user, and so are in their export already. */
export const groupsFeature = defineFeature({
  events,
  erase: (_ctx, userId) => db.delete(groupMembers).where(eq(groupMembers.user_id, userId)),
  notErased: { groups: 'It holds only the names of groups.' },
});
