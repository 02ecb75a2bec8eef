import { usePage } from '../page-context.ts';
import { EmptyState } from './empty-state.tsx';

/** For a page that is empty and yet not the last. */
export function NothingFoundYet() {
  const { t } = usePage();
  return <EmptyState title={t('No matches so far')}>{t('Go to the next page to keep searching.')}</EmptyState>;
}

export function Pagination({ nextCursor }: { nextCursor: string | null }) {
  const { t, url, pageUrl } = usePage();
  const urlFor = (cursor: string | null) => {
    const query = new URLSearchParams(url.search);
    if (cursor) query.set('cursor', cursor);
    else query.delete('cursor');
    return `${pageUrl.split('?')[0]}?${query}`;
  };
  const isPastFirstPage = url.searchParams.has('cursor');
  if (!nextCursor && !isPastFirstPage) return null;
  return (
    <nav class="row" aria-label={t('Pages')}>
      {isPastFirstPage && (
        <a class="button" href={urlFor(null)}>
          {t('First page')}
        </a>
      )}
      {nextCursor && (
        <a class="button" href={urlFor(nextCursor)} rel="next">
          {t('Next page')}
        </a>
      )}
    </nav>
  );
}
