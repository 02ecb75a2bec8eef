import * as audit from '../core/events/audit.ts';
import * as jobs from '../core/jobs/manage.ts';
import * as stats from '../core/moderation/stats.ts';
import { getSwitches, setSwitches, switchesInput, switchesShape } from '../core/site-settings/manage.ts';
import { listed, listShape, route } from './route.ts';

export const listEvents = route('GET /audit', {
  summary: 'Read the audit log, newest first',
  who: 'staff',
  query: audit.auditInput,
  reply: listShape('events', audit.auditEventShape),
  handle: ({ ctx, actor, query }) => audit.listEvents(ctx, actor, query).then(listed('events')),
});

export const getStats = route('GET /stats', {
  summary: 'Get the funnel, joins by week, and what is waiting',
  who: 'staff',
  query: stats.statsInput,
  reply: stats.statsShape,
  handle: ({ ctx, actor, query }) => stats.getStats(ctx, actor, query),
});

export const getSettings = route('GET /settings', {
  summary: 'Get the settings that can change at run time',
  who: 'admin',
  reply: switchesShape,
  handle: ({ ctx, actor }) => getSwitches(ctx, actor),
});

export const updateSettings = route('PATCH /settings', {
  summary: 'Change the settings that can change at run time',
  who: 'admin',
  body: switchesInput,
  reply: switchesShape,
  handle: ({ ctx, actor, body }) => setSwitches(ctx, actor, body),
});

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
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor, params }) => jobs.retryJob(ctx, actor, params.id),
});
