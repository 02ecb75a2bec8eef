import type { Settings } from './schema.ts';

/** The settings that admins have changed, as the database holds them. Each change draws a new random version. */
export interface StoredOverrides {
  version: number;
  values: Partial<Settings>;
}

/**
 * An isolate's copy of the settings. Every operation's batch checks that its version is still the stored one, so a
 * warm isolate needs no round trip to learn that nothing has changed.
 */
export interface LiveSettings {
  deployed: Settings;
  /** The deployed settings with the overrides. It is updated in place, so that what is cached for it stays. */
  current: Settings;
  overrides: StoredOverrides;
}

/** A new isolate assumes that nothing is overridden. Its first batch finds out. */
export const liveSettings = (deployed: Settings): LiveSettings => ({
  deployed,
  current: { ...deployed },
  overrides: { version: 0, values: {} },
});

/** `seen` is the version that the isolate had when it asked. A slow reply must not undo a newer one. */
export function applyOverrides(live: LiveSettings, seen: number, stored: StoredOverrides): void {
  if (live.overrides.version !== seen) return;
  for (const name of Object.keys(live.overrides.values)) Reflect.deleteProperty(live.current, name);
  Object.assign(live.current, live.deployed, stored.values);
  live.overrides = stored;
}
