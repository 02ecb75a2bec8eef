import type { Settings } from './schema.ts';

/** The settings that admins have changed, as the database holds them. Each change gives them a new version. */
export interface StoredSettings {
  version: string;
  overrides: Partial<Settings>;
}

/** The deployed settings with one version of the overrides. It never changes. */
export interface SettingsCopy extends StoredSettings {
  settings: Settings;
}

/** What an isolate knows of its site. Every batch checks what it relies on, so a warm isolate needs no round trip for it. */
export interface LiveSettings {
  deployed: Settings;
  /** The newest copy. An operation or a job keeps the one that it began with. */
  copy: SettingsCopy;
  /** The newest copy's values, for routers and pages. It is updated in place, so that what is cached for it stays. */
  current: Settings;
  /** The tables that optional features need a row in, such as `webhooks`. */
  optionalTables: string[];
  /** Those of them that were empty. It is undefined until a batch has looked. */
  emptyTables?: string[];
}

/** A new isolate assumes that nothing is overridden, and that every feature is used. Its first batches find out. */
export const liveSettings = (deployed: Settings, optionalTables: string[]): LiveSettings => ({
  deployed,
  copy: { version: '{}', overrides: {}, settings: deployed },
  current: { ...deployed },
  optionalTables,
});

/** `seen` is the copy that the isolate had when it asked. A slow reply must not undo a newer one. */
export function replaceCopy(live: LiveSettings, seen: SettingsCopy, stored: StoredSettings): void {
  if (live.copy !== seen || stored.version === seen.version) return;
  live.copy = { ...stored, settings: { ...live.deployed, ...stored.overrides } };
  for (const name of Object.keys(seen.overrides)) Reflect.deleteProperty(live.current, name);
  Object.assign(live.current, live.copy.settings);
}
