import * as z from 'zod';

/** An answer keeps the label that was asked, as admins may reword or delete the question. */
export const answerShape = z
  .object({ id: z.string(), label: z.string(), value: z.union([z.string(), z.boolean()]) })
  .meta({ id: 'Answer' });
export type Answer = z.output<typeof answerShape>;
