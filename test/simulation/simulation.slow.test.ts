// SIMULATIONS=200 SEED=7 npm run test:slow -- simulation   runs it for longer, and with other operations.

import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ok } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startReceiver } from '../support/receiver.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { brokenInvariants, LIMITS } from './invariants.ts';
import { operationsOn } from './operations.ts';
import { plans, playWave, sampled, withoutRule } from './waves.ts';

async function startCommunity() {
  const site = await startReferralSite({
    ...LIMITS,
    APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID,
    REFERRAL_CHECK_EVERY: '1d',
  });
  site.mail.perSecond = 50;
  const inviters = [await site.inviter('one'), await site.inviter('two')];
  await site.approve(await site.applyAndVerify({}, inviters[0]));
  await site.apply();
  await startReceiver(site, { events: ['user.approved'] });
  const key = await site.key();
  const { code } = await site.invite({ auto_approve: true });
  await ok(key.post('/auth/register', { code, name: 'external', email: 'external@example.com', external_id: 'x' }));
  const actions = operationsOn(site, { key, inviters });
  await actions.operations['promote an outsider']();
  return { site, ...actions };
}

/** Plays a plan on a new site, and gives what is wrong afterwards. `without` takes a rule out of every batch. */
async function simulate(plan, without, onlyOperations = /./) {
  const { site, operations, community, acknowledged } = await startCommunity();
  if (without) site.db.rewrite = (body) => withoutRule(body, without);
  else Object.assign(operations, await community.seed());
  // Among fewer operations, a missing rule shows sooner.
  const played = Object.fromEntries(Object.entries(operations).filter(([name]) => onlyOperations.test(name)));

  for (const wave of plan) {
    const wrong = [...(await playWave(site, played, wave)), ...brokenInvariants(site, acknowledged)];
    if (await community.isExpiredMemberLetIn()) wrong.push('an expired member or their invite was let in');
    if (wrong.length) return wrong;
  }
  if (without) return [];
  [site.db.fault, site.mail.fault, site.discord.fault] = [];
  await site.steer('queues');
  // Past the longest wait between two tries.
  await site.skip('2h');
  await site.fireCron();
  const unfinished = () =>
    site.db.count(
      "jobs where status = 'pending' and (run_at <= ? or error is not null or lease is not null)",
      site.now(),
    );
  await vi.waitUntil(async () => !unfinished() || void (await site.skip('31s')), { timeout: 40_000, interval: 500 });
  const mailedTwice = Map.groupBy(site.mail.sent, ({ to, text }) => to + text)
    .values()
    .some((same) => same.length > 1 && /approved/.test(same[0].subject));
  return [
    ...brokenInvariants(site, acknowledged),
    ...(site.db.count("jobs where status = 'dead' and error is null") ? ['a job died and does not say why'] : []),
    ...(mailedTwice ? ['a decision was mailed twice'] : []),
  ];
}

test.each(sampled.map((plan, n) => [n + 1, plan]))(
  'under random operations and faults, every invariant holds (%i)',
  async (_n, plan) => expect(await simulate(plan)).toEqual([]),
);

test.each([
  [/used_files \+/, 'a member is past their quota', /usage|register/],
  [/extra_invites/, 'a member is past their allowance', /generate/],
  [/role = 'admin' and status = 'active'/, 'no admin remains', /demote|suspend|promotion/],
  [/from events changed/, 'someone holds a role that no authorized person gave them', /outsider/],
])('without the rule %s, the simulation finds that %s', { timeout: 180_000 }, async (rule, invariant, names) => {
  const found = [];
  for (const plan of await fc.sample(plans, { seed: 1, numRuns: 10 }))
    if (!found.length) found.push(...(await simulate(plan, rule, names)));
  expect(found).toContain(invariant);
});

test('the invariants about running a community notice a breach', async () => {
  const { site, community, acknowledged } = await startCommunity();
  await community.seed();
  await ok(site.admin.patch('/settings', { house_rules: 'Be kind', require_rules_acceptance: true }));
  const { code } = await site.invite({ auto_approve: true });
  const { user_id } = await ok(site.register(code, 'ada', { accept_rules: true }));
  await ok(site.admin.patch(`/users/${user_id}`, { expires_at: new Date(site.now() - 1000).toISOString() }));
  expect([brokenInvariants(site, acknowledged), await community.isExpiredMemberLetIn()]).toEqual([[], false]);

  site.db.rewrite = (body) => body.replaceAll(", 'expired', me.status)", ", 'active', me.status)");
  expect(await community.isExpiredMemberLetIn()).toBe(true);
  site.db.database.exec(`delete from groups;
    update users set rules_version = null, expires_with_inviter = true, expires_at = null where name = 'ada';
    update users set expires_at = 1 where name = 'root';
    update users set erased_at = 1 where display_name is not null`);
  expect(brokenInvariants(site, acknowledged)).toEqual(
    expect.arrayContaining([
      'no admin remains',
      'an invitee outlasts their inviter',
      'someone is in a group that does not exist',
      'an erased account keeps something',
      'someone joined without accepting the rules',
    ]),
  );
});
