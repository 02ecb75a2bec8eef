import { HOUR } from '../src/settings/duration.ts';
import { sleep } from '../src/sleep.ts';
import { startMail } from './bursts.ts';
import { addCommunity } from './community.ts';
import { startGuestlist } from './sides.ts';
import { send, until } from './stage.ts';
import { table } from './timing.ts';

/** What each thing that a member does costs, counted. */
export async function costs(): Promise<void> {
  const mail = await startMail();
  const ours = await startGuestlist({ ...mail.vars, INVITE_SCHEDULE: '2w,1w' });
  addCommunity(ours.database, ours.rootId, 1000);
  const settle = () =>
    until(() => !ours.one("select 1 from jobs where status = 'pending' and run_at < ?", Date.now() + HOUR));
  const counters = () => [
    ours.one('select total_changes()'),
    // The engine does not count rows read. Each takes at least one of these steps.
    ours.one("select sum(nstep) from sqlite_stmt where sql not like '/* bench */%'"),
    ours.one('select sum(attempts) from jobs'),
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
    send({ url: ours.origin + path, headers: { authorization: `Bearer ${token}` } });
  let [id, token] = ['', ''];
  await ours.fireCron();
  await count('Joining: invite, its page, register, status page, applications, approve, log in', 7, async () => {
    const { code } = await ours.call('/invites/generate', {}, ours.admin);
    await page(`/invite/${code}`);
    const { user_id, status_url } = await ours.call('/auth/register', { code, ...ours.person('bob') });
    await send({ url: status_url });
    await ours.call('/applications?limit=1', undefined, ours.admin);
    id = (await ours.call(`/applications/${user_id}/approve`, {}, ours.admin)).id;
    ({ token } = await ours.call('/auth/login', ours.person('bob')));
  });
  await count('Earning three invites', 0, async () => {
    ours.database.exec(
      `update users set approved_at = 0 where id = '${id}'; update jobs set run_at = 0 where event_id in (select id from events where user_id = '${id}')`,
    );
    await ours.fireCron();
  });
  await count('Logging in', 1, () => ours.call('/auth/login', ours.person('bob')));
  await count('Opening a page', 1, () => page('/invites', token));
  await count("A proxy's check", 1, () => ours.call('/auth/verify', undefined, token));
  await count('A usage report', 1, () => ours.call(`/users/${id}/usage`, { files: 1 }, ours.admin));
  await count('The cron trigger', 1, () => ours.fireCron().then(() => sleep(500)));
  table('What each thing costs', ['Thing', 'Requests', 'Rows written', 'Rows read, at most', 'Jobs', 'Mails'], lines);
  await ours.stop();
}
