import { HOUR } from '../src/settings/duration.ts';
import { sleep } from '../src/sleep.ts';
import { addCommunity } from './community.ts';
import { send, waitUntil } from './harness.ts';
import { startMockResend } from './mock-resend.ts';
import { startGuestlist } from './targets.ts';
import { printTable } from './timing.ts';

/** Counts the requests, rows, jobs and emails that each action uses. */
export async function costs(): Promise<void> {
  const mail = await startMockResend();
  const guestlist = await startGuestlist({ ...mail.vars, INVITE_SCHEDULE: '2w,1w' });
  addCommunity(guestlist.database, guestlist.rootId, 1000);
  const settle = () =>
    waitUntil(
      () => !guestlist.queryValue("select 1 from jobs where status = 'pending' and run_at < ?", Date.now() + HOUR),
    );
  const counters = () => [
    guestlist.queryValue('select total_changes()'),
    // libSQL does not count rows read. Reading a row takes at least one execution step, so this is an upper bound.
    guestlist.queryValue("select sum(nstep) from sqlite_stmt where sql not like '/* bench */%'"),
    guestlist.queryValue('select sum(attempts) from jobs'),
    mail.sent.length,
  ];
  const lines: unknown[][] = [];
  async function count(name: string, requests: number, work: () => Promise<unknown>): Promise<void> {
    await settle();
    const before = counters();
    await work();
    await settle();
    lines.push([name, requests, ...counters().map((after, index) => after - (before[index] ?? 0))]);
  }
  const page = (path: string, token = '') =>
    send({ url: guestlist.origin + path, headers: { authorization: `Bearer ${token}` } });
  let [id, token] = ['', ''];
  await guestlist.fireCron();
  await count('Joining: invite, its page, register, status page, applications, approve, log in', 7, async () => {
    const { code } = await guestlist.call('/invites/generate', {}, guestlist.admin);
    await page(`/invite/${code}`);
    const { user_id, status_url } = await guestlist.call('/auth/register', { code, ...guestlist.signUpFields('bob') });
    await send({ url: status_url });
    await guestlist.call('/applications?limit=1', undefined, guestlist.admin);
    id = (await guestlist.call(`/applications/${user_id}/approve`, {}, guestlist.admin)).id;
    ({ token } = await guestlist.call('/auth/login', guestlist.signUpFields('bob')));
  });
  await count('Earning three invites', 0, async () => {
    guestlist.database.exec(
      `update users set approved_at = 0 where id = '${id}'; update jobs set run_at = 0 where event_id in (select id from events where user_id = '${id}')`,
    );
    await guestlist.fireCron();
  });
  await count('Logging in', 1, () => guestlist.call('/auth/login', guestlist.signUpFields('bob')));
  await count('Opening a page', 1, () => page('/invites', token));
  await count('A session check by a proxy', 1, () => guestlist.call('/auth/verify', undefined, token));
  await count('A usage report', 1, () => guestlist.call(`/users/${id}/usage`, { files: 1 }, guestlist.admin));
  await count('The cron trigger', 1, () => guestlist.fireCron().then(() => sleep(500)));
  printTable(
    'What each action costs',
    ['Action', 'Requests', 'Rows written', 'Rows read, at most', 'Jobs', 'Emails'],
    lines,
  );
  await guestlist.stop();
}
