import type { SQLWrapper } from 'drizzle-orm';
import { getTableColumns, inArray, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asJson } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectAll, selectValue } from '../../../db/select.ts';
import { listOf } from '../../../db/sql.ts';
import type { FieldError } from '../../../refusal.ts';
import type { Question } from '../../../settings/questions.ts';
import { MAX_QUESTIONS } from '../../../settings/questions.ts';
import type { Translate } from '../../../wording/translate.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { applicationAnswers } from './questions.sql.ts';
import type { Answer } from './shapes.ts';

export const MAX_ANSWER_LENGTH = 1000;

export const answersInput = z
  .record(z.string(), z.unknown(), phrase('Use a JSON object.'))
  .meta({ description: "Each question's id, with text, one of its choices, or a boolean." });

/** A user's answers, in the order that they were asked. */
export const answersOf = (userId: SQLWrapper | string) =>
  asJson<Answer[]>(sql`coalesce((select answers from application_answers where user_id = ${userId}), '[]')`);

export const storeAnswers = (userId: string, answers: Answer[]): Statement | false =>
  answers.length > 0 && db.insert(applicationAnswers).values({ user_id: userId, answers });

function answerSchema({ kind, required, choices = [] }: Question): z.ZodType<string | boolean> {
  if (kind === 'checkbox')
    return field.boolean.refine((isTicked) => isTicked || !required, phrase('Tick this box to continue.'));
  const text = field.paragraphs().refine((value) => !!value || !required, phrase('This field is required.'));
  return kind === 'text'
    ? text.refine((value) => [...value].length <= MAX_ANSWER_LENGTH, phrase('Use at most 1,000 characters.'))
    : text.refine((value) => !value || choices.includes(value), phrase('Choose one of the options.'));
}

/** The answers to store, and an error for each bad one. An optional question that is left blank has no answer. */
export function checkAnswers(
  questions: Question[],
  given: Record<string, unknown>,
): { answers: Answer[]; errors: FieldError[] } {
  const unchecked = new Map(Object.entries(given));
  const [answers, errors]: [Answer[], FieldError[]] = [[], []];
  for (const question of questions) {
    const { id, label, kind } = question;
    const { data, error } = answerSchema(question).safeParse(unchecked.get(id) ?? (kind === 'checkbox' ? false : ''));
    unchecked.delete(id);
    if (error) errors.push(...error.issues.map(({ message }) => ({ field: `answers.${id}`, message })));
    else if (data !== '') answers.push({ id, label, value: data });
  }
  for (const id of [...unchecked.keys()].slice(0, MAX_QUESTIONS))
    errors.push({ field: `answers.${id.slice(0, 64)}`, message: phrase('There is no such question.') });
  return { answers, errors };
}

/** Staff can still read them after the approval. */
export const getAnswers = operation(
  'staff',
  (ctx, caller, id: UserId): Promise<Answer[]> =>
    read(ctx, caller, { require: userById(ctx, id).mustExist(), result: selectValue(answersOf(id)) }),
);

/** The answers of those of these users who gave any, by user id. */
export const listAnswers = operation(
  'staff',
  async (ctx, caller, userIds: string[]): Promise<Map<string, Answer[]>> => {
    const result = selectAll(getTableColumns(applicationAnswers), {
      from: applicationAnswers,
      where: inArray(applicationAnswers.user_id, listOf(userIds)),
    });
    return new Map((await read(ctx, caller, { result })).map(({ user_id, answers }) => [user_id, answers]));
  },
);

export const formatAnswer = (t: Translate, { value }: Answer): string =>
  typeof value === 'string' ? value : value ? t('Yes') : t('No');
