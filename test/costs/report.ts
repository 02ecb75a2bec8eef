/** These measure and print, and take minutes, so only `npm run bench -- costs` runs them. */
export const IS_BENCHMARK = !!process.env.COSTS;

/** Everything that the services have counted so far. Rows are sqld's own counts, which include index entries. */
export async function countersOf(site) {
  const { requests, messages, objectCalls, alarms } = await site.usage();
  return {
    requests,
    rowsWritten: site.db.rowsWritten,
    rowsRead: site.db.rowsRead,
    queueOperations: messages * 3,
    objectRequests: objectCalls + alarms,
    emails: site.mail.sent.length,
    discordCalls: site.discord?.calls.length ?? 0,
  };
}

export const difference = (after, before) =>
  Object.fromEntries(Object.entries(after).map(([name, count]) => [name, count - before[name]]));

export const HEADERS = [
  'Requests',
  'Rows written',
  'Rows read',
  'Queue operations',
  'Durable Object requests',
  'Emails',
  'Discord calls',
];
