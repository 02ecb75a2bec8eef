import type { Child } from 'hono/jsx';
import { type PageInput, pageInput } from '../../db/paging.ts';
import { parseInput } from '../../refusal.ts';
import type { Translate } from '../../wording/translate.ts';
import { usePage } from '../page-context.ts';

export const PAGE_SIZE = 25;

export const paginationFrom = ({ cursor }: Record<string, string>): PageInput =>
  parseInput(pageInput, { limit: PAGE_SIZE, cursor });

/** A link that exports the whole list as CSV, with the current filters. */
export function ExportLink() {
  const { t, pageUrl } = usePage();
  const [path, search] = pageUrl.split('?');
  const query = new URLSearchParams(search);
  query.delete('cursor');
  query.set('format', 'csv');
  return (
    <a class="button" href={`${path}?${query}`}>
      {t('Export CSV')}
    </a>
  );
}

export function FilterForm({ children }: { children: Child }) {
  const { t, pageUrl } = usePage();
  return (
    <form class="filters" action={pageUrl.split('?')[0]}>
      {children}
      <button type="submit">{t('Filter')}</button>
    </form>
  );
}

/** The options of a filter's `<select>`, starting with "Any", which applies no filter. */
export const filterChoices = (t: Translate, labels: Record<string, string>): [string, string][] => [
  ['', t('Any')],
  ...Object.entries(labels).map(([value, label]): [string, string] => [value, t(label)]),
];
