import { stepAnnouncer } from '../src/core/features/allowance/announce.ts';
import { HOUR } from '../src/settings/duration.ts';
import { sleep } from '../src/sleep.ts';
import { addMembers, nthId, numberSeries } from './community.ts';
import { waitUntil } from './harness.ts';
import { startMockResend } from './mock-resend.ts';
import { startGuestlist } from './targets.ts';
import { elapsedMs, median, printTable } from './timing.ts';

const GRANTS = 10_000;

export async function grants(): Promise<void> {
  const mail = await startMockResend();
  const guestlist = await startGuestlist({ ...mail.vars, INVITE_SCHEDULE: '2w', MAX_INVITES: '1' });
  async function applicantEmailDelay(name: string): Promise<number> {
    await guestlist.call('/auth/register', { code: await guestlist.newCode(), ...guestlist.signUpFields(name) });
    const start = performance.now();
    const findEmail = () => mail.sent.findLast(({ to }) => to === `${name}@example.com`);
    await waitUntil(findEmail);
    return (findEmail()?.at ?? 0) - start;
  }
  const idleDelay = await applicantEmailDelay('quiet');

  addMembers(guestlist.database, guestlist.rootId, GRANTS, '0');
  const id = nthId('i');
  guestlist.database.exec(`${numberSeries(GRANTS)} insert into events (id, change_id, type, surface, user_id, data, created_at) select ${id}, ${id}, 'user.approved', 'api', ${id}, '{}', 0 from n;
    ${numberSeries(GRANTS)} insert into jobs (id, event_id, subscriber, lane, status, payload, run_at) select ${id}, ${id}, '${stepAnnouncer.name}', 'bulk', 'pending', '{}', 0 from n`);
  const delays: number[] = [];
  const hasDueJobs = () =>
    guestlist.queryValue(
      "select 1 from jobs where status = 'pending' and lane = 'bulk' and run_at < ?",
      Date.now() + HOUR,
    );
  const ms = await elapsedMs(async () => {
    await guestlist.fireCron();
    while (hasDueJobs()) {
      await sleep(5000);
      delays.push(await applicantEmailDelay(`during${delays.length}`));
    }
  });
  const counts = ['count(*)', 'count(distinct user_id)'].map((count) =>
    guestlist.queryValue(`select ${count} from events where type = 'invite.granted'`),
  );
  printTable(
    '10,000 members earning an invite at once',
    ['Measure', 'Result'],
    [
      [
        'Invites granted; members who got one; emails sent',
        [...counts, mail.sent.filter(({ to }) => to.startsWith('m0_')).length].join('; '),
      ],
      ['Seconds until the last grant', ms / 1000],
      ["Delay of a new applicant's email when idle, ms", idleDelay],
      [
        `The same delay during the grants, median and worst of ${delays.length}, ms`,
        `${Math.round(median(delays))}; ${Math.round(Math.max(...delays))}`,
      ],
    ],
  );
  await guestlist.stop();
}
