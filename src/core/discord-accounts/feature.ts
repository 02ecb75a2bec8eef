import { defineFeature } from '../feature.ts';
import * as events from './events.ts';
import { serverInviteOf } from './row.ts';

export const discordAccountsFeature = defineFeature({
  events,
  // The linked account itself is in columns of `users`.
  erase: (_ctx, user) => serverInviteOf(user).delete(),
  notErased: { cards: "It holds only the ids of the bot's own messages." },
});
