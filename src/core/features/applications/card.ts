// Where an application's card was posted in Discord, and what it should show.

import { and, eq, not } from 'drizzle-orm';
import { combine, db, writes } from '../../../db/query.ts';
import { selectFirst } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { isApplicant, userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { cards } from '../discord-accounts/discord-accounts.sql.ts';
import { selectDecision } from './decide.ts';
import { applicationFields } from './list.ts';

export type Card = Omit<typeof cards.$inferSelect, 'user_id'>;

const selectCardState = (ctx: Context, id: string) =>
  combine({
    card: selectFirst(
      { channel_id: cards.channel_id, message_id: cards.message_id },
      { from: cards, where: eq(cards.user_id, id) },
    ),
    /** The application, while it needs a decision by staff. */
    waiting: selectFirst(applicationFields(ctx), {
      from: users,
      where: and(eq(users.id, id), isApplicant, not(users.approve_on_confirm)),
    }),
    decision: selectDecision(userById(ctx, id)),
  });

export type CardState = Awaited<ReturnType<typeof getCardState>>;

export const getCardState = (ctx: Context, id: string) => ctx.db.read(selectCardState(ctx, id));

/** It returns the state as of the write, because staff may have decided while the card was being posted. */
export async function saveCard(ctx: Context, id: string, card: Card): Promise<CardState> {
  const save = db
    .insert(cards)
    .values({ user_id: id, ...card })
    .onConflictDoUpdate({ target: cards.user_id, set: card });
  return (await ctx.db.write(combine({ saved: writes(save), state: selectCardState(ctx, id) }))).state;
}
