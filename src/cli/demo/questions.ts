import type { Question } from '../../settings/questions.ts';

export const QUESTIONS: Question[] = [
  { id: 'reading', label: 'What are you reading at the moment?', kind: 'text', required: true },
  {
    id: 'genre',
    label: 'Which shelf do you go to first?',
    kind: 'choice',
    required: false,
    choices: ['Fiction', 'History', 'Poetry', 'Science'],
  },
  { id: 'host', label: 'I could host a meeting', kind: 'checkbox', required: false },
];

const READING = [
  'Middlemarch, for the second time. It is funnier than I remembered.',
  'A history of the lighthouse.\nI am in the chapter on lenses.',
  'Mostly cookbooks, to be honest.',
  'The Pillow Book, a few pages each evening.',
];

/** The sample answers of the nth applicant. */
export const answersFor = (n: number): Record<string, unknown> => ({
  reading: READING[n % READING.length],
  genre: QUESTIONS[1]?.choices?.[n % 5],
  host: n % 3 === 0,
});
