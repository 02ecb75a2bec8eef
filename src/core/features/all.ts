import { getTableName } from 'drizzle-orm';
import type { Destination } from '../engine/destination.ts';
import { targetName } from '../engine/destination.ts';
import type { EventKind } from '../engine/event.ts';
import type { Feature } from '../engine/feature/feature.ts';
import { idempotencyFeature } from '../engine/idempotency/feature.ts';
import { rateLimitsFeature } from '../engine/rate-limits/feature.ts';
import { accountsFeature } from './accounts/feature.ts';
import { allowanceFeature } from './allowance/feature.ts';
import { apiKeysFeature } from './api-keys/feature.ts';
import { applicationsFeature } from './applications/feature.ts';
import { appsFeature } from './apps/feature.ts';
import { eventsFeature } from './audit-log/feature.ts';
import { credentialsFeature } from './credentials/feature.ts';
import { destinationsFeature } from './destinations/feature.ts';
import { discordAccountsFeature } from './discord-accounts/feature.ts';
import { groupsFeature } from './groups/feature.ts';
import { houseRulesFeature } from './house-rules/feature.ts';
import { importsFeature } from './imports/feature.ts';
import { invitesFeature } from './invites/feature.ts';
import { jobsFeature } from './jobs/feature.ts';
import { membershipFeature } from './membership/feature.ts';
import { moderationFeature } from './moderation/feature.ts';
import { oidcFeature } from './oidc/feature.ts';
import { questionsFeature } from './questions/feature.ts';
import { quotasFeature } from './quotas/feature.ts';
import { referralsFeature } from './referrals/feature.ts';
import { sessionsFeature } from './sessions/feature.ts';
import { siteSettingsFeature } from './site-settings/feature.ts';
import { usernamesFeature } from './usernames/feature.ts';
import { waitlistFeature } from './waitlist/feature.ts';
import { webhooksFeature } from './webhooks/feature.ts';

/** Every feature of core. Reactions, jobs, emails, erasure, the data export, pruning, the stats and the event types follow from it. */
const DECLARED = [
  invitesFeature,
  allowanceFeature,
  applicationsFeature,
  questionsFeature,
  houseRulesFeature,
  membershipFeature,
  waitlistFeature,
  moderationFeature,
  sessionsFeature,
  credentialsFeature,
  groupsFeature,
  appsFeature,
  oidcFeature,
  usernamesFeature,
  // Referrals find a user's data by the Discord links that the next one erases.
  referralsFeature,
  discordAccountsFeature,
  quotasFeature,
  apiKeysFeature,
  webhooksFeature,
  importsFeature,
  siteSettingsFeature,
  jobsFeature,
  destinationsFeature,
  eventsFeature,
  rateLimitsFeature,
  idempotencyFeature,
  // Keep this last. Its erasure wipes the email and the username, by which the others may find the user's data.
  accountsFeature,
] as const;

export const FEATURES: readonly Feature[] = DECLARED;

type TypesOf<F> = F extends { events?: infer Events } ? Extract<Events[keyof Events], EventKind>['type'] : never;

export type EventType = TypesOf<(typeof DECLARED)[number]>;

export const EVENT_KINDS: EventKind[] = FEATURES.flatMap(({ events = {} }) => Object.values(events)).sort((a, b) =>
  a.type < b.type ? -1 : 1,
);

export const EVENT_TYPES = EVENT_KINDS.map(({ type }) => type) as EventType[];

export const ROUTINE_EVENT_TYPES: string[] = EVENT_KINDS.filter(({ routine }) => routine).map(({ type }) => type);

export const PRUNED_EVENT_TYPES: string[] = EVENT_KINDS.filter(({ routine, pruned }) => routine || pruned).map(
  ({ type }) => type,
);

export const eventsOfTypes = (types: string[]): EventKind[] => EVENT_KINDS.filter(({ type }) => types.includes(type));

export const DESTINATIONS: Destination[] = FEATURES.flatMap(({ destinations = [] }) => destinations);

/** The name may go on with `:` and a lane or an id. */
export const findDestination = (name: string): Destination | undefined =>
  DESTINATIONS.find((each) => name === each.name || name.startsWith(targetName(each, '')));

export const OPTIONAL_TABLES: string[] = FEATURES.flatMap(({ needsRowIn }) =>
  needsRowIn ? getTableName(needsRowIn) : [],
);
