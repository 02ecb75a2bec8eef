import { EVENT_KINDS } from '../core/features/all.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from './translate.ts';

export const EVENT_LABELS: Record<string, string> = Object.fromEntries(
  EVENT_KINDS.map(({ type, label }) => [type, label]),
);

/** The labels of the events that can happen with these settings. */
export const eventLabelsFor = ({ DISCORD_TOKEN }: Settings): Record<string, string> =>
  Object.fromEntries(
    EVENT_KINDS.filter(({ needsDiscord }) => DISCORD_TOKEN || !needsDiscord).map(({ type, label }) => [type, label]),
  );

/** Where an action came from, as shown in the audit log. */
export const SURFACE_LABELS: Record<string, string> = {
  api: phrase('via the API'),
  page: phrase('via the web'),
  discord: phrase('in Discord'),
  cli: phrase('via the CLI'),
  system: phrase('automatically'),
};
