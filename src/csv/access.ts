// The columns in which other systems say that someone is banned, gone or not yet a member. Nothing here is guessed:
// a value that is not known for sure gives the verdict "unknown".

import { DAY } from '../settings/duration.ts';
import type { DateOrder } from './dates.ts';
import { parseDate } from './dates.ts';

export const ACCESS_COLUMNS = {
  status: [/^(account|member|membership|user)?status$/, /^state$/],
  banned: [/^(is)?(banned|suspended)$/],
  banned_at: [/^(banned|suspended)(at|on|date)$/],
  disabled: [/^(is)?disabled(at|on|date)?$/],
  blocked: [/^(is)?blocked(at|on|date)?$/],
  banned_until: [/^(banned|suspended)(till|until)$/, /^banexpires$/],
  silenced_until: [/^silenced(till|until)$/],
  approved: [/^(is)?approved$/],
  active: [/^(is)?(active|enabled)$/],
  staged: [/^staged$/],
  deleted: [/^(is)?deleted(at|on)?$/],
  unsubscribed: [/^(unsub|clean)time$/, /^unsubscribed(at|on)?$/],
};
export type AccessColumn = keyof typeof ACCESS_COLUMNS;

/** "waiting" is an applicant, and "absent" is anyone else who is not a member. */
export type Verdict = 'active' | 'expired' | 'suspended' | 'waiting' | 'absent' | 'unknown';

const STATUS_VERDICTS: [RegExp, Verdict][] = [
  [/^(active|approved|member|enabled|subscribed|free|paid|comped)$/, 'active'],
  [/^expired$/, 'expired'],
  [/^(ban|banned|suspend|suspended|disabled|blocked)$/, 'suspended'],
  [/^(pending|invited|waiting)$/, 'waiting'],
  [/^(denied|rejected|declined|deleted|unsubscribed|cleaned)$/, 'absent'],
];

/** Excel writes its booleans in the user's language. It is undefined for anything else. */
export function parseFlag(text = ''): boolean | undefined {
  if (/^(true|t|yes|y|1|wahr|vrai|verdadero|vero|waar)$/i.test(text)) return true;
  return /^(false|f|no|n|0|falsch|faux|falso|onwaar)$/i.test(text) ? false : undefined;
}

/** Placeholders that other systems export for an empty value. */
export const isEmptyValue = (text = ''): boolean => /^(|null|nil|none|n\/a|-+|\\N|undefined)$/i.test(text);

type AccessCells = Partial<Record<AccessColumn, string>>;

function verdictsOf(
  cells: AccessCells,
  has: (column: AccessColumn) => boolean,
  now: number,
  order: DateOrder,
): Record<AccessColumn, Verdict> {
  /** A column that holds a flag, or the date on which it was set. */
  const ifSet = (text: string | undefined, verdict: Verdict): Verdict => {
    const isSet = isEmptyValue(text)
      ? false
      : (parseFlag(text) ?? (parseDate(text ?? '', order) === undefined ? undefined : true));
    return isSet === undefined ? 'unknown' : isSet ? verdict : 'active';
  };
  const ifAhead = (text: string | undefined, verdict: Verdict): Verdict => {
    if (isEmptyValue(text)) return 'active';
    const until = parseDate(text ?? '', order);
    // Some systems write the start of 1970 for "never ends", and others for "was never banned".
    return until === undefined || until < DAY ? 'unknown' : until > now ? verdict : 'active';
  };
  /** An empty cell here could mean either. */
  const mustBeTrue = (column: AccessColumn): Verdict => {
    const flag = has(column) ? parseFlag(cells[column]) : true;
    return flag === undefined ? 'unknown' : flag ? 'active' : 'absent';
  };
  const banned_until = ifAhead(cells.banned_until, 'suspended');
  const banIsOver = banned_until === 'active' && !isEmptyValue(cells.banned_until);
  const status = cells.status?.toLowerCase() ?? '';
  return {
    status: isEmptyValue(status)
      ? 'active'
      : (STATUS_VERDICTS.find(([pattern]) => pattern.test(status))?.[1] ?? 'unknown'),
    banned: banIsOver ? 'active' : ifSet(cells.banned, 'suspended'),
    banned_at: banIsOver ? 'active' : ifSet(cells.banned_at, 'suspended'),
    disabled: ifSet(cells.disabled, 'suspended'),
    blocked: ifSet(cells.blocked, 'suspended'),
    banned_until: parseFlag(cells.banned) === false ? 'active' : banned_until,
    // A silenced user of Discourse can log in, but not post. Guestlist has nothing like that.
    silenced_until: ifAhead(cells.silenced_until, 'unknown'),
    approved: mustBeTrue('approved'),
    active: mustBeTrue('active'),
    staged: ifSet(cells.staged, 'absent'),
    deleted: ifSet(cells.deleted, 'absent'),
    unsubscribed: ifSet(cells.unsubscribed, 'absent'),
  };
}

const BY_PRIORITY: Verdict[] = ['absent', 'unknown', 'waiting', 'suspended', 'expired'];

/** What a row says about someone's access, and the column that says it. `has` says which columns the file has. */
export function accessOf(
  cells: AccessCells,
  has: (column: AccessColumn) => boolean,
  now: number,
  order: DateOrder,
): { verdict: Verdict; column: AccessColumn } {
  const verdicts = Object.entries(verdictsOf(cells, has, now, order)) as [AccessColumn, Verdict][];
  for (const verdict of BY_PRIORITY) {
    const [column] = verdicts.find(([, each]) => each === verdict) ?? [];
    if (column) return { verdict, column };
  }
  return { verdict: 'active', column: 'status' };
}

export const wordsIn = (text: string): string[] =>
  text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? [];

const REFUSAL_WORD =
  /^(bans?|banned|suspend|suspended|suspension|cancell?ed|blocked|blacklisted|locked|disabled|deactivated|inactive|kicked|expelled|left|revoked|deleted|removed|archived|terminated|gesperrt|banni|bloqueado)$/;

/** Whether a header or a value suggests that someone is unwelcome. It is a reason to doubt, and never a verdict. */
export const soundsLikeRefusal = (text: string): boolean => wordsIn(text).some((word) => REFUSAL_WORD.test(word));
