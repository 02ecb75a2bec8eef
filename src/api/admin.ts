import * as z from 'zod';
import * as retry from '../core/features/destinations/retry.ts';
import * as jobs from '../core/features/jobs/manage.ts';
import { SETTINGS_KILOBYTES, siteSettingsInput, siteSettingsShape } from '../core/features/site-settings/shapes.ts';
import * as audit from '../core/flows/reports/audit.ts';
import * as paused from '../core/flows/reports/paused-destinations.ts';
import * as stats from '../core/flows/reports/stats.ts';
import { getSiteSettings, updateSiteSettings } from '../core/flows/settings/manage.ts';
import { listShape, ok, okShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const listEvents = route('GET /audit', {
  summary: 'List audit log events, newest first',
  operation: audit.listEvents,
  query: audit.auditInput,
  response: listShape('events', audit.auditEventShape),
  handle: ({ run, query }) => run(query).then(toListResponse('events')),
});

export const getStats = route('GET /stats', {
  summary: 'Get the invite funnel, new members per week, and counts of items that need attention',
  operation: stats.getStats,
  query: stats.statsInput,
  response: stats.statsShape,
  handle: ({ run, query }) => run(query),
});

export const getSettings = route('GET /settings', {
  summary: 'Get the settings that can be changed at runtime',
  operation: getSiteSettings,
  response: siteSettingsShape,
  handle: ({ run }) => run(),
});

export const updateSettings = route('PATCH /settings', {
  summary: 'Update the settings that can be changed at runtime. Null returns one to its deployed value',
  maxKilobytes: SETTINGS_KILOBYTES,
  operation: updateSiteSettings,
  body: siteSettingsInput,
  response: siteSettingsShape,
  handle: ({ run, body }) => run(body),
});

export const listJobs = route('GET /jobs', {
  summary: 'List background jobs, newest first',
  operation: jobs.listJobs,
  query: jobs.listJobsInput,
  response: listShape('jobs', jobs.jobShape),
  handle: ({ run, query }) => run(query).then(toListResponse('jobs')),
});

export const retryJob = route('POST /jobs/:id/retry', {
  summary: 'Retry a failed job',
  operation: jobs.retryJob,
  response: jobs.jobShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params }) => run(params.id),
});

export const retryDeadJobs = route('POST /jobs/retry', {
  summary: 'Retry all dead jobs, and try every paused destination now',
  operation: jobs.retryDeadJobs,
  response: z.object({ count: z.number() }),
  handle: async ({ run }) => ({ count: await run() }),
});

export const listPausedDestinations = route('GET /destinations', {
  summary: 'List the destinations that are paused, such as email or a webhook, and what to do about each',
  operation: paused.listPausedDestinations,
  response: z.object({ destinations: z.array(paused.pausedDestinationShape) }),
  handle: async ({ run }) => ({ destinations: await run() }),
});

export const retryDestination = route('POST /destinations/:name/retry', {
  summary: 'Try a paused destination now',
  operation: retry.retryDestination,
  response: okShape,
  handle: ({ run, params }) => run(params.name).then(ok),
});
