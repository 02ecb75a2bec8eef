import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { answersOf } from './answers.ts';
import { applicationAnswers } from './questions.sql.ts';
import { answerShape } from './shapes.ts';

export const questionsFeature = defineFeature({
  erase: (_ctx, userId) => db.delete(applicationAnswers).where(eq(applicationAnswers.user_id, userId)),
  exports: { answers: exportSection(z.array(answerShape), (_ctx, caller) => selectValue(answersOf(caller.userId))) },
});
