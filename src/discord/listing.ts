import type { Translate } from '../wording/translate.ts';
import type { Listing } from './commands/command.ts';
import { type Button, buttons } from './components.ts';
import type { Message } from './messages.ts';
import { clip } from './text.ts';

const ROOM = 1700;
const LONGEST_ID = 100;

export interface PageRequest {
  page: number;
  name: string;
  given: Record<string, unknown>;
}

// The values go by their options' order, as a button's id holds only 100 characters.
const pageId = (page: number, name: string, values: unknown[]): string =>
  `page:${JSON.stringify([page, name, ...values.map((value) => value ?? 0)])}`;

export function readPageId(id: string, optionsOf: (name: string) => string[]): PageRequest {
  const [page, name, ...values] = JSON.parse(id.slice('page:'.length));
  return {
    page,
    name,
    given: Object.fromEntries(optionsOf(name).map((option, index) => [option, values[index] || undefined])),
  };
}

/** One page of a long answer, with buttons to its neighbours. */
export function showPage(
  t: Translate,
  { head, lines }: Listing,
  { page, name, given }: PageRequest,
  options: string[],
): Message {
  const pages: string[] = [''];
  for (const line of lines.map((each) => clip(each, ROOM))) {
    if ((pages.at(-1)?.length ?? 0) + line.length > ROOM) pages.push('');
    pages[pages.length - 1] += `\n${line}`;
  }
  const shown = Math.min(page, pages.length - 1);
  const turn = (to: number, label: string): Button[] => {
    const id = pageId(
      to,
      name,
      options.map((option) => given[option]),
    );
    return pages[to] === undefined || id.length > LONGEST_ID ? [] : [{ id, label, look: 'plain' }];
  };
  const footer =
    pages.length > 1 ? `\n-# ${t('Page {page} of {pages}', { page: shown + 1, pages: pages.length })}` : '';
  return {
    content: head + pages[shown] + footer,
    components: buttons(...turn(shown - 1, t('Previous')), ...turn(shown + 1, t('Next'))),
  };
}
