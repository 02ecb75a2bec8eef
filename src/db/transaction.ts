// Runs statements as one transaction in one HTTP request. Hrana, libSQL's protocol, lets each step of a batch depend
// on how earlier steps ended, which is how a failed check can still commit something.

import { type Batch, BatchCond, type BatchStep, type InValue, ResponseError, type Stream } from '@libsql/hrana-client';
import type { Check } from './checks.ts';
import { isCheck } from './checks.ts';
import type { Compiled, Placeholders } from './compile.ts';
import { compile } from './compile.ts';
import type { RawRows, Statement } from './query.ts';

/** A statement that is ready to send. */
export interface Prepared extends Compiled {
  check?: Check;
  writesOnFailure?: Compiled[];
}

export const prepare = (statement: Statement, placeholders?: Placeholders): Prepared => ({
  ...compile(statement, placeholders),
  ...(isCheck(statement) && {
    check: statement,
    writesOnFailure: statement.writesOnFailure.map((write) => compile(write, placeholders)),
  }),
});

export type TransactionResult = { results: RawRows[] } | { failedCheck: Check };

/** A statement in the batch. Its outcome is known once the batch has run. */
interface Step {
  step: BatchStep;
  outcome: Promise<{ rows: RawRows } | { error: unknown }>;
}

const command = (text: string): Compiled => ({ text, values: [] });

function addStep(batch: Batch, { text, values }: Compiled, runsIf?: BatchCond): Step {
  const step = runsIf ? batch.step().condition(runsIf) : batch.step();
  const outcome = step.query([text, values as InValue[]]).then(
    (result) => ({ rows: result?.rows ?? [] }),
    (error) => ({ error }),
  );
  return { step, outcome };
}

/** Adds steps that each run only if the one before succeeded, and a commit after them. */
function addAndCommit(batch: Batch, statements: Compiled[], startsIf?: BatchCond): Step[] {
  const steps: Step[] = [];
  for (const statement of [...statements, command('commit')]) {
    const previous = steps.at(-1);
    steps.push(addStep(batch, statement, previous ? BatchCond.ok(previous.step) : startsIf));
  }
  return steps;
}

/** The rows of each step. It throws the first error. */
async function rowsOf(steps: Step[]): Promise<RawRows[]> {
  const outcomes = await Promise.all(steps.map(({ outcome }) => outcome));
  return outcomes.map((outcome) => {
    if ('error' in outcome) throw outcome.error;
    return outcome.rows;
  });
}

const brokeConstraint = (outcome: Awaited<Step['outcome']>): boolean =>
  'error' in outcome && outcome.error instanceof ResponseError && !!outcome.error.code?.startsWith('SQLITE_CONSTRAINT');

export async function runTransaction(stream: Stream, statements: Prepared[]): Promise<TransactionResult> {
  const batch = stream.batch();
  const needsSavepoint = statements.some(({ writesOnFailure }) => writesOnFailure?.length);
  const opening = (needsSavepoint ? ['begin', 'savepoint start'] : ['begin']).map(command);
  const main = addAndCommit(batch, [...opening, ...statements]);

  // A check with writes of its own gets a second way to commit: undo the batch so far, and write those instead.
  const checks = statements.flatMap(({ check, writesOnFailure = [] }, index) => {
    const previousStep = main[opening.length + index - 1];
    const checkStep = main[opening.length + index];
    if (!check || !previousStep || !checkStep) return [];
    // A condition cannot tell why a step failed, so the writes also commit if the check itself hits an error.
    // Not `BatchCond.error`, which sqld also takes to be true of a step that was skipped.
    const hasFailed = BatchCond.and(batch, [
      BatchCond.ok(previousStep.step),
      BatchCond.not(BatchCond.ok(checkStep.step)),
    ]);
    const fallback = writesOnFailure.length
      ? addAndCommit(batch, [command('rollback to start'), ...writesOnFailure], hasFailed)
      : [];
    return [{ check, outcome: checkStep.outcome, fallback }];
  });

  const commits = [main, ...checks.map(({ fallback }) => fallback)].flatMap((steps) => steps.at(-1) ?? []);
  const committed = commits.map(({ step }) => BatchCond.ok(step));
  addStep(batch, command('rollback'), BatchCond.not(BatchCond.or(batch, committed)));

  // Closing before the first await sends the batch and the close in one HTTP request.
  const executed = batch.execute();
  stream.closeGracefully();
  await executed;

  for (const { check, outcome, fallback } of checks) {
    if (!brokeConstraint(await outcome)) continue;
    await rowsOf(fallback);
    return { failedCheck: check };
  }
  return { results: (await rowsOf(main)).slice(opening.length, -1) };
}
