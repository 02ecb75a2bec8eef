import { phrase } from '../../../wording/translate.ts';
import type { Destination } from '../../engine/destination.ts';

export const DISCORD: Destination = {
  name: 'discord',
  label: 'Discord',
  advice: {
    down: phrase("Check Discord's status. Waiting messages and role changes are sent when it recovers."),
    rejected: phrase("Set DISCORD_TOKEN to the bot's current token. Waiting jobs then run."),
  },
  // Discord publishes no limits for its routes. Most allow at least this many requests at once.
  perSecond: () => 5,
};
