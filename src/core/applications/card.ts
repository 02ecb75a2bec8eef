import { and, eq, sql } from 'drizzle-orm';
import { db, first, gather, writes } from '../../db/query.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';
import { cards } from '../discord-accounts/discord-accounts.sql.ts';
import { selectDecision } from './decide.ts';
import { applicationFields } from './list.ts';
import { isApplicant } from './stage.ts';

export type Card = Omit<typeof cards.$inferSelect, 'user_id'>;

const selectCardState = (ctx: Context, id: string) =>
  gather({
    card: first(db.select().from(cards).where(eq(cards.user_id, id))),
    waiting: first(
      db
        .select(applicationFields(ctx))
        .from(users)
        .where(and(eq(users.id, id), isApplicant, sql`not ${users.approve_on_confirm}`)),
    ),
    decision: selectDecision(id),
  });

export type CardState = Awaited<ReturnType<typeof cardState>>;

/** An application as its card should show it now, and where that card is. */
export const cardState = (ctx: Context, id: string) => ctx.db.run(selectCardState(ctx, id));

/** Stores where a card was posted. It answers with the state as of then, as a decision may have come in between. */
export async function keepCard(ctx: Context, id: string, card: Card): Promise<CardState> {
  const keep = db
    .insert(cards)
    .values({ user_id: id, ...card })
    .onConflictDoUpdate({ target: cards.user_id, set: card });
  return (await ctx.db.run(gather({ kept: writes(keep), state: selectCardState(ctx, id) }))).state;
}
