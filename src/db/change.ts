import { eq, sql } from 'drizzle-orm';
import { Refusal } from '../refusal.ts';
import { events } from './change.sql.ts';
import { brokenStatement, type Connection } from './connection.ts';
import { type Event, type EventType, type FurtherEvent, insertEvents, type StoredEvent } from './events.ts';
import { db, first, gather, NoRow, nothing, Query, type Statement, writes } from './query.ts';
import { read } from './read.ts';
import { isBroken, type Rule, type Rules, type Standing, toCheck } from './rule.ts';
import { addToTotals } from './totals.ts';

export interface ChangeContext {
  db: Connection;
  now(): number;
  newId(reserve?: number): string;
  /** Statements that add the jobs of a change. Their answer sends those jobs on their way. */
  outbox(changeId: string, types: EventType[], bulk: boolean): Query<() => void>;
  /** Has waiting jobs looked for, when the reply that listed them was lost. */
  wakeJobs(): void;
  /** Names the request, when its sender may repeat it: a form's nonce, or an interaction's id. */
  once?: string;
  standing?: Standing;
  /** The name that the sender gave the request. Its change takes the name, unless another request has. */
  claim?: { isOurs: Rule; take: Statement; onRepeat(): void };
}

type Statements = (Statement | Statement[] | undefined | false)[];

export interface Change<T> {
  /** For writes that pick their rows by the change's own events. */
  id?: string;
  require?: Rules;
  /** Rules on the tables as the change leaves them. */
  ensure?: Rules;
  event: Event;
  /** More events. Like the first, they see the tables as they were before the writes. */
  also?: (FurtherEvent | undefined | false)[];
  write?: Statements;
  /** Writes that wait until the jobs have copied what they need, such as erasing an account. */
  afterJobs?: Statements;
  /** As a function it is given the event's ids, which for a repeated request are those of its first time. */
  result?: Query<T> | ((subject: Subject) => Query<T>);
  /** What more must hold for a repeated request to be given that result. */
  mayRepeat?(earlier: Subject): Rules;
  /** Changes with the same key act once. It defaults to the request's. False suits one that returns a secret. */
  once?: string | false;
  /** Puts the jobs on the queue that nobody is waiting on. */
  bulk?: boolean;
  /** Keeps its events out of the daily totals. */
  uncounted?: boolean;
}

export interface Subject {
  changeId: string;
  userId: string;
  inviteId: string;
}

const present = (statements: Statements = []): Statement[] => statements.flatMap((each) => each || []);
const idOf = (id: unknown): string => (typeof id === 'string' ? id : '');
const subjectOf = (event: StoredEvent): Subject => ({
  changeId: event.id,
  userId: idOf(event.user_id),
  inviteId: idOf(event.invite_id),
});

/** The database numbers a change's further events on from its first, so the next change must start clear of them. */
export const newChangeId = (ctx: ChangeContext): string => ctx.newId(4096);

/** The change that this key has already made, if there is one. */
export async function findEarlier(ctx: ChangeContext, once = ctx.once): Promise<Subject | undefined> {
  const event =
    once && (await read({ db: ctx.db }, { result: first(db.select().from(events).where(eq(events.once, once))) }));
  if (!event) return undefined;
  ctx.claim?.onRepeat();
  return subjectOf(event);
}

/**
 * Makes a change in one atomic batch: its event, its rules, its writes, its jobs and its answer.
 * The event goes first. It takes the write lock, and a second try of the same change collides with it.
 */
export async function change<T = void>(ctx: ChangeContext, plan: Change<T>): Promise<T> {
  const { standing, claim } = ctx;
  const { open, broken } = toCheck([standing?.toRead, standing?.toChange, claim?.isOurs, plan.require]);
  if (broken) throw await broken.otherwise();

  const { event, result = nothing as Query<T> } = plan;
  const changeId = plan.id ?? newChangeId(ctx);
  const once = (plan.once ?? ctx.once) || crypto.randomUUID();
  const further = plan.also?.filter((each) => !!each) ?? [];
  const answer = (subject: Subject) => (result instanceof Query ? result : result(subject));

  const types = [event, ...further].map(({ type }) => type);
  const rules = new Map<Statement | undefined, Rule>();
  const check = (rule: Rule): Statement => {
    const statement = db.run(sql`insert into refusals select 1 where ${isBroken(rule)}`);
    rules.set(statement, rule);
    return statement;
  };

  const batch = gather({
    before: writes(
      insertEvents(event, changeId, ctx.now(), once),
      ...open.map(check),
      ...further.map((each) => insertEvents(each, changeId, ctx.now())),
      ...present([claim?.take, ...(plan.write ?? [])]),
      ...(plan.uncounted ? [] : addToTotals(changeId, types, ctx.now())),
    ),
    sendJobs: ctx.outbox(changeId, types, plan.bulk ?? false),
    after: writes(...present(plan.afterJobs), ...toCheck(plan.ensure).open.map(check)),
    answer: answer({ changeId, userId: idOf(event.userId), inviteId: idOf(event.inviteId) }),
  });

  try {
    const done = await ctx.db.run(batch);
    done.sendJobs();
    return done.answer;
  } catch (error) {
    const statement = brokenStatement(error);
    const refused = rules.get(batch.statements[statement ?? -1]);
    if (refused) throw await refused.otherwise();
    // Only a stored event with our key is a repeat. Two requests that drew the same id are not.
    const earlier = statement === 0 && (await findEarlier(ctx, once));
    if (!earlier) throw error;
    ctx.wakeJobs();
    // After a lost reply, or with nothing to show, the caller is not asked about: the change may have ended their rights.
    if (earlier.changeId === changeId || result === nothing) return read({ db: ctx.db }, { result: answer(earlier) });
    const require = [open.filter(({ bindsRepeats }) => bindsRepeats), plan.mayRepeat?.(earlier)];
    return read(ctx, { require, result: answer(earlier) }).catch((gone) =>
      Promise.reject(gone instanceof NoRow ? new Refusal('ALREADY_DECIDED') : gone),
    );
  }
}
