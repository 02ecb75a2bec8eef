import { phrase } from '../../../wording/translate.ts';
import type { Destination } from '../../engine/destination.ts';

export const DISCORD: Destination = {
  name: 'discord',
  label: 'Discord',
  advice: {
    down: phrase("Check Discord's status. Waiting messages and role changes are sent when it recovers."),
    declined: phrase(
      "Discord declined several jobs of one kind in the same way, so only that kind waits. Check the bot's permissions, and that the channel or role still exists.",
    ),
    rejected: phrase("Set DISCORD_TOKEN to the bot's current token. Waiting jobs then run."),
  },
  // Discord publishes no limits for its routes. Most allow at least this many requests at once.
  perSecond: () => 5,
};
