import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { STEP_JOB } from '../src/core/allowance/announce.ts';
import { HOUR } from '../src/settings/duration.ts';
import { sleep } from '../src/sleep.ts';
import { addMembers, counting, nthId } from './community.ts';
import { startGuestlist } from './sides.ts';
import { until } from './stage.ts';
import { median, msOf, table } from './timing.ts';

const GRANTS = 10_000;

/** A mail provider on loopback, which notes when each address was written to. */
export async function startMail() {
  const sent: { to: string; at: number }[] = [];
  const server = createServer(async (request, response) => {
    sent.push({ to: ((await json(request)) as { to: [string] }).to[0], at: performance.now() });
    response.end('{}');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const RESEND_API_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { sent, vars: { MAIL_PROVIDER: 'resend', MAIL_FROM: 'a@example.com', RESEND_API_KEY: 'key', RESEND_API_URL } };
}

export async function grants(): Promise<void> {
  const mail = await startMail();
  const ours = await startGuestlist({ ...mail.vars, INVITE_SCHEDULE: '2w', MAX_INVITES: '1' });
  async function applicantWaits(name: string): Promise<number> {
    await ours.call('/auth/register', { code: await ours.newCode(), ...ours.person(name) });
    const start = performance.now();
    const theirs = () => mail.sent.findLast(({ to }) => to === `${name}@example.com`);
    await until(theirs);
    return (theirs()?.at ?? 0) - start;
  }
  const quiet = await applicantWaits('quiet');

  addMembers(ours.database, ours.rootId, GRANTS, '0');
  const id = nthId('i');
  ours.database.exec(`${counting(GRANTS)} insert into events (id, change_id, type, surface, user_id, data, created_at) select ${id}, ${id}, 'user.approved', 'api', ${id}, '{}', 0 from n;
    ${counting(GRANTS)} insert into jobs (id, event_id, subscriber, lane, status, payload, run_at) select ${id}, ${id}, '${STEP_JOB}', 'bulk', 'pending', '{}', 0 from n`);
  const waits: number[] = [];
  const isDue = () =>
    ours.one("select 1 from jobs where status = 'pending' and lane = 'bulk' and run_at < ?", Date.now() + HOUR);
  const ms = await msOf(async () => {
    await ours.fireCron();
    while (isDue()) {
      await sleep(5000);
      waits.push(await applicantWaits(`during${waits.length}`));
    }
  });
  const counts = ['count(*)', 'count(distinct user_id)'].map((count) =>
    ours.one(`select ${count} from events where type = 'invite.granted'`),
  );
  table(
    '10,000 grants falling due at once',
    ['Measure', 'Result'],
    [
      [
        'Grants recorded; members with one; mails',
        [...counts, mail.sent.filter(({ to }) => to.startsWith('m0_')).length].join('; '),
      ],
      ['Seconds until the last', ms / 1000],
      ["A new applicant's mail, with nothing else to do, ms", quiet],
      [
        `The same meanwhile, median and worst of ${waits.length}, ms`,
        `${Math.round(median(waits))}; ${Math.round(Math.max(...waits))}`,
      ],
    ],
  );
  await ours.stop();
}
