import { closest, distance } from 'fastest-levenshtein';
import { SETTING_NAMES } from '../settings/schema.ts';

/** These are for the commands, and the Worker never sees them. */
const COMMAND_SETTINGS = ['PORT', 'HOST', 'TRUSTED_PROXIES', 'DATA_DIR'];

export const KNOWN_NAMES: string[] = [...SETTING_NAMES, ...COMMAND_SETTINGS];

/** Guestlist's bindings, and the variables that are for Wrangler or Node. */
const RESERVED =
  /^(JOBS|BULK_JOBS|SCHEDULER|PASSWORD_HASHER|EMAIL|LOCAL_PASSWORD_POOL|DEBUG|(CLOUDFLARE|CF|WRANGLER|NODE)_.*)$/;

/** Whether a variable is the operator's own, for their hooks. */
export const isOwnVariable = (name: string): boolean => !KNOWN_NAMES.includes(name) && !RESERVED.test(name);

/** The setting that an unknown name is probably a misspelling of. */
export function intendedSetting(name: string): string | undefined {
  if (!isOwnVariable(name)) return undefined;
  const upper = name.toUpperCase().replaceAll('-', '_');
  if (/^SMTP_(HOST|SERVER)$/.test(upper)) return 'SMTP_URL';
  const match = closest(upper, KNOWN_NAMES);
  return distance(upper, match) <= Math.min(3, Math.floor(match.length / 5)) ? match : undefined;
}
