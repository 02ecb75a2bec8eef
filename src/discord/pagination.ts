import type { Translate } from '../wording/translate.ts';
import type { PaginatedList } from './commands/command.ts';
import { type Button, buttonRow } from './components.ts';
import type { Message } from './messages.ts';
import { truncate } from './text.ts';

const MAX_PAGE_LENGTH = 1700;
const MAX_BUTTON_ID_LENGTH = 100;

/** A command to run, with its option values and the page of its output to show. */
export interface PageRequest {
  page: number;
  name: string;
  values: Record<string, unknown>;
}

// Option values are stored by position and without their names, because a button's id holds only 100 characters.
const pageButtonId = (page: number, name: string, values: unknown[]): string =>
  `page:${JSON.stringify([page, name, ...values.map((value) => value ?? 0)])}`;

export function parsePageButtonId(id: string, optionNamesOf: (name: string) => string[]): PageRequest {
  const [page, name, ...orderedValues] = JSON.parse(id.slice('page:'.length));
  return {
    page,
    name,
    values: Object.fromEntries(optionNamesOf(name).map((option, index) => [option, orderedValues[index] || undefined])),
  };
}

/** Renders one page of a long list, with Previous and Next buttons. */
export function renderPage(
  t: Translate,
  { heading, lines }: PaginatedList,
  { page, name, values }: PageRequest,
  optionNames: string[],
): Message {
  const pages: string[] = [''];
  for (const line of lines.map((each) => truncate(each, MAX_PAGE_LENGTH))) {
    if ((pages.at(-1)?.length ?? 0) + line.length > MAX_PAGE_LENGTH) pages.push('');
    pages[pages.length - 1] += `\n${line}`;
  }
  const currentPage = Math.min(page, pages.length - 1);
  const buttonTo = (targetPage: number, label: string): Button[] => {
    const id = pageButtonId(
      targetPage,
      name,
      optionNames.map((option) => values[option]),
    );
    return pages[targetPage] === undefined || id.length > MAX_BUTTON_ID_LENGTH
      ? []
      : [{ id, label, style: 'secondary' }];
  };
  const footer =
    pages.length > 1 ? `\n-# ${t('Page {page} of {pages}', { page: currentPage + 1, pages: pages.length })}` : '';
  return {
    content: heading + pages[currentPage] + footer,
    components: buttonRow(...buttonTo(currentPage - 1, t('Previous')), ...buttonTo(currentPage + 1, t('Next'))),
  };
}
