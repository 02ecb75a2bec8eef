import * as z from 'zod';
import { readInParts } from '../../../db/large-results.ts';
import { combine } from '../../../db/query.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { FEATURES } from '../../features/all.ts';

const SECTIONS = FEATURES.flatMap(({ exports = {} }) => Object.entries(exports)).sort(([a], [b]) =>
  // People read this file, so it starts with who they are.
  a === 'user' ? -1 : b === 'user' ? 1 : 0,
);

export const exportShape = z.object(Object.fromEntries(SECTIONS.map(([key, { shape }]) => [key, shape])));

/** Everything that the features store about the caller. */
export const exportAccount = operation('member', (ctx, caller): Promise<Record<string, unknown>> => {
  const sections = SECTIONS.map(([key, { select }]) => [key, select(ctx, caller)]);
  return readInParts(
    (result) => read(ctx, caller, { result }),
    combine<Record<string, unknown>>(Object.fromEntries(sections)),
  );
});
