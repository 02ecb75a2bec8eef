import type { Person } from '../core/model/users/shapes.ts';
import type { Translate } from '../wording/translate.ts';

/** The `allowed_mentions` value for sending and editing messages, so that no text can ping anyone. */
export const NO_MENTIONS = { parse: [] };

/** Escapes user-supplied text, so that it can't add formatting, links or mentions. */
export const escapeMarkdown = (text: string): string =>
  text
    .replace(/[\\*_~`|<>#[\]]|:(?=\S)/g, '\\$&')
    .replace(/^(\s*\d*)([-+]|(?<=\d)\.)/gm, '$1\\$2')
    .replace(/@(?=everyone|here)/g, '@\u200b');

export const mention = (id: string): string => `<@${id}>`;

/** A referral's Discord id is empty once that person's account is erased. */
export const mentionOrDeleted = (t: Translate, id: string): string => (id ? mention(id) : t('a deleted account'));

/** Discord shows this in each reader's time zone, as a relative time such as "in 3 days" (R) or as a date (D). */
export const timestamp = (at: Date | number, style: 'R' | 'D' = 'R'): string =>
  `<t:${Math.floor(Number(at) / 1000)}:${style}>`;

/** A Discord id (a snowflake) holds its creation time, in milliseconds since the start of 2015. */
export const accountCreatedAt = (id: string): number => Number(BigInt(id) >> 22n) + Date.UTC(2015, 0, 1);

export const formatUsername = (t: Translate, person: Pick<Person, 'name'> | null): string =>
  person?.name ? `**${escapeMarkdown(person.name)}**` : t('a deleted account');

/** Names who performed an action: a user, a staff member known only by their Discord id, an API key, or the site. */
export function formatActor(
  t: Translate,
  actor: { by: Pick<Person, 'name'> | null; agent_id: string | null; surface: string },
): string {
  if (actor.by) return formatUsername(t, actor.by);
  if (!actor.agent_id) return escapeMarkdown(t('{site}'));
  return actor.surface === 'discord' ? mention(actor.agent_id) : t('an API key');
}

export const truncate = (text: string, maxLength: number): string =>
  text.length > maxLength ? `${text.slice(0, maxLength - 1).toWellFormed()}…` : text;

/** Keeps right-to-left text from reordering what stands beside it. */
export const isolate = (text: string): string => `\u2068${text}\u2069`;
