import * as audit from '../core/events/audit.ts';
import * as jobs from '../core/jobs/manage.ts';
import * as stats from '../core/moderation/stats.ts';
import {
  getSiteSettings,
  siteSettingsInput,
  siteSettingsShape,
  updateSiteSettings,
} from '../core/site-settings/manage.ts';
import { listed, listShape, route } from './route.ts';

export const listEvents = route('GET /audit', {
  summary: 'Read the audit log, newest first',
  operation: audit.listEvents,
  query: audit.auditInput,
  reply: listShape('events', audit.auditEventShape),
  handle: ({ run, query }) => run(query).then(listed('events')),
});

export const getStats = route('GET /stats', {
  summary: 'Get the funnel, joins by week, and what is waiting',
  operation: stats.getStats,
  query: stats.statsInput,
  reply: stats.statsShape,
  handle: ({ run, query }) => run(query),
});

export const getSettings = route('GET /settings', {
  summary: 'Get the settings that can change at run time',
  operation: getSiteSettings,
  reply: siteSettingsShape,
  handle: ({ run }) => run(),
});

export const updateSettings = route('PATCH /settings', {
  summary: 'Change the settings that can change at run time',
  operation: updateSiteSettings,
  body: siteSettingsInput,
  reply: siteSettingsShape,
  handle: ({ run, body }) => run(body),
});

export const listJobs = route('GET /jobs', {
  summary: 'List background jobs, newest first',
  operation: jobs.listJobs,
  query: jobs.listJobsInput,
  reply: listShape('jobs', jobs.jobShape),
  handle: ({ run, query }) => run(query).then(listed('jobs')),
});

export const retryJob = route('POST /jobs/:id/retry', {
  summary: 'Run a failed job again',
  operation: jobs.retryJob,
  reply: jobs.jobShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ run, params }) => run(params.id),
});
