import { eq, lte } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { db } from '../../../db/query.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { DISCORD } from './destination.ts';
import { directChannels } from './discord-accounts.sql.ts';
import * as events from './events.ts';
import { erasePastLinks } from './past-links.ts';
import { serverInviteOf } from './row.ts';

export const discordAccountsFeature = defineFeature({
  events,
  destinations: [DISCORD],

  // The linked account itself is in columns of `users`.
  erase(ctx, userId) {
    const user = userById(ctx, userId);
    return [
      erasePastLinks(ctx, user),
      serverInviteOf(user).delete(),
      db.delete(directChannels).where(eq(directChannels.discord_key, user.get(users.discord_key))),
    ];
  },
  prune: (ctx) => deleteSome(directChannels, lte(directChannels.expires_at, new Date(ctx.now()))),
  notErased: { cards: "It holds only the ids of the bot's own messages." },
});
