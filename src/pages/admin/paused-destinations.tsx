import { targetName } from '../../core/engine/destination.ts';
import { WEBHOOK } from '../../core/features/webhooks/row.ts';
import type { PausedDestination } from '../../core/flows/reports/paused-destinations.ts';
import { usePage } from '../page-context.ts';
import { ActionButton } from '../ui/form.tsx';
import { RelativeTime } from '../ui/time.tsx';

function PausedAlert({ name, label, host, error, advice, paused_at, next_try_at, waiting_jobs }: PausedDestination) {
  const { t, viewer, url } = usePage();
  const [, webhookId] = name.split(targetName(WEBHOOK, ''));
  const isAdmin = viewer?.role === 'admin';
  return (
    <div class="alert warn stack">
      <strong>
        {t('{destination} is paused', { destination: label })}
        {host && ` (${host})`}
      </strong>
      <p>
        {error} {advice}
      </p>
      <p class="small">
        {t('Paused:')} <RelativeTime at={paused_at} />
        {next_try_at && (
          <>
            {' · '}
            {t('Next try:')} <RelativeTime at={next_try_at} />
          </>
        )}
        {waiting_jobs > 0 && ` · ${t('Jobs waiting: {n}', { n: waiting_jobs })}`}
      </p>
      {isAdmin && (
        <div class="row">
          {next_try_at && (
            <ActionButton action={`/admin/jobs/destinations/${encodeURIComponent(name)}/retry`}>
              {t('Try now')}
            </ActionButton>
          )}
          {webhookId && !url.pathname.endsWith(webhookId) && (
            <a href={`/admin/webhooks/${webhookId}`}>{t('View webhook')}</a>
          )}
        </div>
      )}
    </div>
  );
}

export const PausedDestinations = ({ paused }: { paused: PausedDestination[] }) => (
  <>
    {paused.map((destination) => (
      <PausedAlert {...destination} />
    ))}
  </>
);
