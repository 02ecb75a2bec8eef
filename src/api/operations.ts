import * as jobs from '../core/jobs/manage.ts';
import { listed, listShape, route } from './route.ts';

export const listJobs = route('GET /jobs', {
  summary: 'List background jobs, newest first',
  who: 'admin',
  query: jobs.listJobsInput,
  reply: listShape('jobs', jobs.jobShape),
  handle: ({ ctx, actor, query }) => jobs.listJobs(ctx, actor, query).then(listed('jobs')),
});

export const retryJob = route('POST /jobs/:id/retry', {
  summary: 'Run a failed job again',
  who: 'admin',
  reply: jobs.jobShape,
  refusals: ['NOT_FOUND', 'ALREADY_DECIDED'],
  handle: ({ ctx, actor, params }) => jobs.retryJob(ctx, actor, params.id),
});
