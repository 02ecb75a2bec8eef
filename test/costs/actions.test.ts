import { expect, test } from 'vitest';
import { addCommunity } from '../../bench/community.ts';
import { printTable } from '../../bench/timing.ts';
import { ok } from '../support/caller.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { addApp } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { startSite } from '../support/site.ts';
import { countersOf, difference, HEADERS, IS_BENCHMARK } from './report.ts';

test.runIf(IS_BENCHMARK)('what each action costs', { timeout: 300_000 }, async () => {
  const lines = [];
  let site = await startSite();
  async function addMembers() {
    addCommunity(site.db.database, site.admin.id, 1000);
    site.db.run("delete from jobs where subscriber = 'allowance.step'");
    await site.fireCron();
  }
  /** Waits for the jobs, and then for the Scheduler's last look at them. */
  async function quiet() {
    await site.settle();
    const seen = [];
    const hasStopped = async () => seen.push(JSON.stringify(await countersOf(site))) && seen.at(-1) === seen.at(-2);
    await expect.poll(hasStopped, { interval: 2500 }).toBe(true);
  }
  async function count(name, work) {
    await quiet();
    const before = await countersOf(site);
    const result = await work();
    await quiet();
    const used = difference(await countersOf(site), before);
    expect(used.rowsRead, name).toBeGreaterThan(0);
    lines.push([name, ...Object.values(used)]);
    return result;
  }

  await addMembers();
  const ada = await count('Joining, from the invite to the first login', async () => {
    const invite = await site.invite();
    await site.stranger.page(`/invite/${invite.code}`);
    const { user_id, status_url } = await ok(site.register(invite.code, 'ada'));
    await site.stranger.page(status_url);
    await ok(site.admin.get('/applications?limit=1'));
    await site.approve({ id: user_id });
    return site.signedIn(await ok(site.logIn('ada')));
  });
  await count('Earning one invite', () => site.skip('15d'));
  await count('Logging in', () => ok(site.logIn('ada')));
  await count('Opening a page', () => ada.page('/invites'));
  await count('One session check by a proxy', () => ok(ada.get('/auth/verify')));
  const app = await addApp(site);
  await count('Logging in to an app', async () => app.userinfo(await ok(app.redeem(await app.code(ada)))));
  await count('Reporting storage usage', () => ok(site.admin.post(`/users/${ada.id}/usage`, { files: 1 })));
  await count('Creating an invite', () => site.invite());
  await startReceiver(site);
  await count('The same, with one webhook', () => site.invite());
  await site.fireCron();
  await count('One run of the cron trigger', () => site.fireCron());

  site = await startDiscordSite();
  await addMembers();
  await count('Joining, with approval in Discord', () => site.joinLinked());

  site = await startReferralSite();
  await addMembers();
  const host = await site.inviter();
  await count('Joining by a referral link', () => site.refer(host));
  site.addReferrals(host, 99);
  await site.pass('1h');
  await count('Checking 100 open referrals', async () => {
    await site.skip('1h');
    await site.checked();
  });
  printTable('What each action costs', ['Action', ...HEADERS], lines);
});
