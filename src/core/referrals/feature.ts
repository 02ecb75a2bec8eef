import { defineFeature } from '../feature.ts';
import * as events from './events.ts';

const NOT_TIED_TO_ACCOUNTS = 'Its rows belong to Discord users, who need no account. Their Discord ids and names stay.';

export const referralsFeature = defineFeature({
  events,
  notErased: {
    referrers: NOT_TIED_TO_ACCOUNTS,
    referrals: NOT_TIED_TO_ACCOUNTS,
    token_grants: NOT_TIED_TO_ACCOUNTS,
    boards: "It holds only the ids of the bot's own messages.",
  },
});
