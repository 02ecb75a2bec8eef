import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Answer } from './shapes.ts';

export const applicationAnswers = sqliteTable('application_answers', {
  user_id: text().primaryKey(),
  answers: text({ mode: 'json' }).$type<Answer[]>().notNull(),
});
