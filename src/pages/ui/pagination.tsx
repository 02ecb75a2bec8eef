import type { Child } from 'hono/jsx';
import { usePage } from '../page-context.ts';
import { EmptyState } from './empty-state.tsx';

/** A page of a filtered list can be empty when others are not. `children` is shown only if the whole list is empty. */
export function EmptyPage({ nextCursor, children }: { nextCursor?: string | null; children: Child }) {
  const { t, url } = usePage();
  if (nextCursor)
    return <EmptyState title={t('No matches on this page')}>{t('Go to the next page to keep searching.')}</EmptyState>;
  return <>{url.searchParams.has('cursor') ? <EmptyState title={t('No more matches')} /> : children}</>;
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
