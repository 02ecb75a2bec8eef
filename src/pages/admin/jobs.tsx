import type { Child } from 'hono/jsx';
import { retryDestination } from '../../core/features/destinations/retry.ts';
import { getBacklog } from '../../core/features/jobs/backlog.ts';
import { type JobSummary, listJobs, listJobsInput, retryDeadJobs, retryJob } from '../../core/features/jobs/manage.ts';
import { listPausedDestinations } from '../../core/flows/reports/paused-destinations.ts';
import { parseInput } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';
import { PausedDestinations } from './paused-destinations.tsx';

const LABELS = { pending: phrase('Pending'), done: phrase('Done'), dead: phrase('Dead') };
const TONES = { pending: 'warn', done: 'good', dead: 'bad' } as const;
const COLUMNS = columnsFor('id', 'subscriber', 'event_type', 'status', 'attempts', 'error', 'run_at', 'finished_at');

export function JobTable({
  jobs,
  name,
  action,
  empty,
}: {
  jobs: JobSummary[];
  name(job: JobSummary): Child;
  action(job: JobSummary): Child;
  empty: Child;
}) {
  const { t } = usePage();
  return (
    <Table
      rows={jobs}
      columns={[
        [
          t('Job'),
          (job) => (
            <>
              <code>{name(job)}</code>
              {job.error && <p class="error">{job.error}</p>}
              {job.error && (job.invite_id || job.user_id) && (
                <a
                  class="small"
                  href={job.user_id ? `/admin/audit?user_id=${job.user_id}` : `/invites/${job.invite_id}`}
                >
                  {job.user_id ? t("View the member's history") : t('View invite')}
                </a>
              )}
            </>
          ),
        ],
        [t('Status'), ({ status }) => <Badge tone={TONES[status]}>{t(LABELS[status])}</Badge>],
        [t('Attempts'), ({ attempts }) => attempts],
        [t('When'), ({ finished_at, run_at }) => <RelativeTime at={finished_at ?? run_at} />],
        [t('Action'), action],
      ]}
      empty={empty}
    />
  );
}

export const jobsPage: Page = {
  path: '/admin/jobs',
  section: {
    label: phrase('Jobs'),
    group: 'site',
    allow: listJobs.allow,
    tile: { label: phrase('Dead jobs'), count: 'dead_jobs', query: '?status=dead' },
  },
  async view({ ctx, t, caller, query, c }) {
    const { status } = parseInput(listJobsInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'jobs', COLUMNS, (page) => listJobs(ctx, caller, { status, ...page }));
    const [{ items, next_cursor }, paused, { dead }] = await Promise.all([
      listJobs(ctx, caller, { status, ...paginationFrom(query) }),
      listPausedDestinations(ctx, caller),
      getBacklog(ctx, caller),
    ]);
    return (
      <ConsoleLayout
        title={t('Jobs')}
        subtitle={t('Background tasks, such as sending email. A job that keeps failing for a day is marked dead.')}
        headerActions={
          <>
            {dead > 0 && <ActionButton action="/admin/jobs/retry">{t('Retry all dead jobs')}</ActionButton>}
            <ExportLink />
          </>
        }
      >
        <PausedDestinations paused={paused} />
        <FilterForm>
          <Field name="status" label={t('Status')} value={status} choices={filterChoices(t, LABELS)} />
        </FilterForm>
        <JobTable
          jobs={items}
          name={(job) => job.subscriber}
          action={({ id, error }) =>
            error && <ActionButton action={`/admin/jobs/${id}/retry`}>{t('Retry')}</ActionButton>
          }
          empty={<EmptyState title={t('No jobs found')}>{t('No action is needed.')}</EmptyState>}
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    async '/retry'({ ctx, t, caller }) {
      return redirect('/admin/jobs', t('Jobs retried: {n}.', { n: await retryDeadJobs(ctx, caller) }));
    },
    async '/destinations/:name/retry'({ ctx, t, caller, param }) {
      await retryDestination(ctx, caller, param('name'));
      return redirect('/admin/jobs', t('Trying again now. Reload this page in a moment.'));
    },
    async '/:id/retry'({ ctx, t, caller, param }) {
      await retryJob(ctx, caller, param('id'));
      return redirect('/admin/jobs', t('Retrying the job.'));
    },
  },
};
