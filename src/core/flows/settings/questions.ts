// The console changes one question at a time. Each of these starts again if another admin has changed the list.

import { invalid, Refusal } from '../../../refusal.ts';
import type { Question } from '../../../settings/questions.ts';
import { MAX_QUESTIONS, TOO_MANY_QUESTIONS } from '../../../settings/questions.ts';
import { phrase } from '../../../wording/translate.ts';
import { operation } from '../../engine/operations/operation.ts';
import { getSiteSettings, updateSiteSettings } from './manage.ts';

function positionOf(questions: Question[], id: string): number {
  const position = questions.findIndex((question) => question.id === id);
  if (position < 0) throw new Refusal('NOT_FOUND', { message: phrase('That question has been deleted.') });
  return position;
}

const editQuestions = <Args extends unknown[]>(edit: (questions: Question[], ...args: Args) => Question[]) =>
  operation('admin', async (ctx, caller, ...args: Args): Promise<void> => {
    const { questions } = await getSiteSettings(ctx, caller);
    await updateSiteSettings(ctx, caller, { questions: edit(questions, ...args) });
  });

export const addQuestion = editQuestions((questions, added: Question) => {
  if (questions.length >= MAX_QUESTIONS) throw invalid(undefined, TOO_MANY_QUESTIONS);
  return [...questions, added];
});

export const replaceQuestion = editQuestions((questions, edited: Question) =>
  questions.with(positionOf(questions, edited.id), edited),
);

export const deleteQuestion = editQuestions((questions, id: string) => questions.filter((each) => each.id !== id));

export const moveQuestionUp = editQuestions((questions, id: string) => {
  const position = positionOf(questions, id);
  const others = questions.toSpliced(position, 1);
  return others.toSpliced(Math.max(0, position - 1), 0, ...questions.slice(position, position + 1));
});
