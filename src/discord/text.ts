import type { Person } from '../core/accounts/shapes.ts';
import type { Translate } from '../wording/translate.ts';

/** Every send and every edit carries this, so that no text can ping. */
export const NO_PINGS = { parse: [] };

/** Users' text, so that it formats nothing, links nothing and mentions nobody. */
export const plain = (text: string): string =>
  text
    .replace(/[\\*_~`|<>#[\]]|:(?=\S)/g, '\\$&')
    .replace(/^(\s*\d*)([-+]|(?<=\d)\.)/gm, '$1\\$2')
    .replace(/@(?=everyone|here)/g, '@\u200b');

export const mention = (id: string): string => `<@${id}>`;

/** Discord shows it in each reader's own time: as "in 3 days" (R), or as a date (D). */
export const timestamp = (at: Date | number, style: 'R' | 'D' = 'R'): string =>
  `<t:${Math.floor(Number(at) / 1000)}:${style}>`;

export const accountCreatedAt = (id: string): number => Number(BigInt(id) >> 22n) + Date.UTC(2015, 0, 1);

export const nameOf = (t: Translate, person: Pick<Person, 'name'> | null): string =>
  person?.name ? `**${plain(person.name)}**` : t('a deleted account');

/** Who did something: an account, staff known only by their Discord id, or Guestlist itself. */
export function actorName(
  t: Translate,
  actor: { by: Pick<Person, 'name'> | null; agent_id: string | null; surface: string },
): string {
  if (actor.by) return nameOf(t, actor.by);
  if (!actor.agent_id) return plain(t('{site}'));
  return actor.surface === 'discord' ? mention(actor.agent_id) : t('an API key');
}

export const clip = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;
