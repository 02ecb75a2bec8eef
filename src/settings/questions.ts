// The questions that applicants answer. They can be deployed as JSON, or written in the console.

import * as z from 'zod';
import { phrase } from '../wording/translate.ts';

export const MAX_QUESTIONS = 10;
export const QUESTION_KINDS = ['text', 'choice', 'checkbox'] as const;

const REQUIRED = phrase('This field is required.');
const CHOICES = phrase('Give 2 to 20 choices, with no repeats. In the console, put each on a line of its own.');
const ID = phrase('Use 1 to 64 letters, digits, hyphens or underscores, and start with a letter or digit.');

const line = (tooLong: string, length: number) =>
  z
    .string(REQUIRED)
    .trim()
    .min(1, REQUIRED)
    .max(length, tooLong)
    .refine((text) => !/\p{Cc}/u.test(text) && text.isWellFormed(), phrase('Use one line of text.'));

const hasNoRepeats = (values: string[]): boolean => new Set(values).size === values.length;

export const questionInput = z
  .strictObject(
    {
      id: z.string(REQUIRED).regex(/^[A-Za-z0-9][\w-]{0,63}$/, ID),
      label: line(phrase('Use at most 200 characters.'), 200),
      kind: z.enum(QUESTION_KINDS, phrase('Use text, choice or checkbox.')),
      required: z.boolean(phrase('Use true or false.')).default(false),
      choices: z.array(line(phrase('Use at most 100 characters for a choice.'), 100), CHOICES).optional(),
    },
    phrase('Use a JSON object.'),
  )
  .refine(
    ({ kind, choices = [] }) =>
      kind !== 'choice' || (choices.length >= 2 && choices.length <= 20 && hasNoRepeats(choices)),
    { path: ['choices'], message: CHOICES },
  )
  .refine(({ kind, choices }) => kind === 'choice' || !choices?.length, {
    path: ['choices'],
    message: phrase('Only a choice question has choices.'),
  })
  .transform(({ choices, ...question }): Question => (choices?.length ? { ...question, choices } : question));

export const TOO_MANY_QUESTIONS = phrase('You can have up to 10 questions.');

export const questionsInput = z
  .array(questionInput, phrase('Use a list of questions.'))
  .max(MAX_QUESTIONS, TOO_MANY_QUESTIONS)
  .refine((questions) => hasNoRepeats(questions.map(({ id }) => id)), phrase('Give each question its own id.'));

export const questionShape = z
  .object({
    id: z.string(),
    label: z.string(),
    kind: z.enum(QUESTION_KINDS),
    required: z.boolean(),
    choices: z.array(z.string()).optional(),
  })
  .meta({ id: 'Question' });
export type Question = z.output<typeof questionShape>;
