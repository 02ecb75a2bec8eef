import { sql } from 'drizzle-orm';
import { cappedCount } from '../../db/sql.ts';
import { defineFeature } from '../feature.ts';
import * as events from './events.ts';

export const applicationsFeature = defineFeature({
  events,
  waiting: { applications: cappedCount(sql`users where status = 'pending'`) },
});
