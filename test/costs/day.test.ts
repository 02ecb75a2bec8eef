import { expect, test } from 'vitest';
import { addCommunity } from '../../bench/community.ts';
import { printTable } from '../../bench/timing.ts';
import { ok } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startReceiver } from '../support/receiver.ts';
import { ROLES, startReferralSite } from '../support/referral-site.ts';
import { countersOf, difference, HEADERS, IS_BENCHMARK } from './report.ts';

const [MINUTE, DAY] = [60_000, 86_400_000];
const DAILY_ALLOWANCES = { requests: 100_000, queueOperations: 10_000, objectRequests: 100_000 };

/** A campaign in full swing: 500 referrals by 50 inviters, whose holds end evenly over the next week. */
async function addCampaign(site) {
  const hosts = [];
  for (let n = 0; n < 50; n++) hosts.push(await site.inviter(`host${n}`));
  const guests = hosts.flatMap((host) => site.addReferrals(host, 10, [ROLES.REQUIRED_ROLE_ID]));
  for (const [n, { id }] of guests.entries()) {
    const holdEnd = site.now() + Math.round((((n * 37) % 500) + 0.5) * ((7 * DAY) / 500));
    const update =
      "update referrals set status = 'holding', holding_since = ?, check_at = min(check_at, ?) where id = ?";
    site.db.run(update, holdEnd - 7 * DAY, holdEnd, id);
  }
  return hosts;
}

/** Lets time pass, stopping whenever a job falls due, as the Scheduler would. */
async function runUntil(site, end) {
  const nextDue = `select min(max(run_at, coalesce((select max(held_until) from destinations
    where name in (destination, subscriber, destination || ':' || lane)), 0))) as at from jobs where status = 'pending'`;
  for (await site.settle(); site.now() < end; await site.settle()) {
    const at = Math.min(site.db.all(nextDue)[0].at ?? end, end);
    await site.skip(`${Math.max(1, Math.ceil((at - site.now()) / 1000))}s`);
  }
}

test.runIf(IS_BENCHMARK)(
  'a hard day takes under half of each Free plan allowance',
  { timeout: 1_200_000 },
  async () => {
    const site = await startReferralSite({ APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID, DISCORD_JOIN: 'off' });
    await site.skip(`${((DAY - (site.now() % DAY) + MINUTE) / 1000) | 0}s`);
    // Waiting for this limit takes real time, and changes no count.
    site.discord.limits.buckets['GET /guilds'] = { limit: 50, windowMs: 1000 };
    const member = await site.join();
    addCommunity(site.db.database, site.admin.id, 1000);
    const hosts = await addCampaign(site);
    await site.settle();
    (await startReceiver(site)).answer = [503];
    site.mail.dailyQuota = 100;

    const [before, start] = [await countersOf(site), site.now()];
    const csv = ['email', ...Array.from({ length: 500 }, (_, n) => `guest${n}@example.org`)].join('\n');
    await ok(site.admin.post('/invites/bulk', csv, { 'content-type': 'text/csv' }));
    let [guest, newcomer] = [null, null];
    for (let tick = 1; tick < 288; tick++) {
      await site.fireCron();
      for (let n = 0; n < 4; n++) await member.page('/invites');
      if (tick % 3 === 0) await ok(site.logIn(member.name));
      if (tick % 4 === 0) guest = await site.refer(hosts[(tick / 4) % hosts.length]);
      if (tick % 4 === 2 && guest) site.giveRole(guest);
      if (tick % 60 === 0) newcomer = await site.join();
      if (tick % 70 === 0) await ok(site.stranger.post('/auth/forgot', { email: newcomer.email }));
      await runUntil(site, start + tick * 5 * MINUTE);
    }

    const used = difference(await countersOf(site), before);
    const { mostSubrequests } = await site.usage();
    const outcome = {
      'Most subrequests in one invocation': mostSubrequests,
      'Dead jobs': site.db.count("jobs where status = 'dead'"),
      'Password reset emails sent, of 4': site.mail.sent.filter(({ subject }) => /Reset/.test(subject)).length,
      'Referrals confirmed': site.db.count("referrals where status = 'confirmed'"),
      'Referrals still open': site.db.count('referrals where check_at is not null'),
      'Webhook deliveries waiting': site.db.count("jobs where status = 'pending' and subscriber like 'webhook%'"),
      'Invite emails waiting': site.db.count("jobs where status = 'pending' and subscriber = 'mail.invitation'"),
    };
    printTable(
      'A hard day',
      ['Measure', 'Result'],
      [...Object.values(used).map((count, n) => [HEADERS[n], count]), ...Object.entries(outcome)],
    );
    for (const [name, allowance] of Object.entries(DAILY_ALLOWANCES))
      expect(used[name], name).toBeLessThan(allowance / 2);
    expect(mostSubrequests).toBeLessThanOrEqual(50);
    expect(outcome).toMatchObject({ 'Dead jobs': 0, 'Password reset emails sent, of 4': 4 });
  },
);
