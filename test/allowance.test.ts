import { expect, test } from 'vitest';
import { DAY } from '../src/settings/duration.ts';
import { ok, outcome, race } from './support/caller.ts';
import { startSite } from './support/site.ts';

const grants = (site) =>
  site.db
    .all("select data from events where type = 'invite.granted' order by id")
    .map(({ data }) => JSON.parse(data).amount);

test('a member earns invites after exactly two, three and four weeks, and then no more', async () => {
  const site = await startSite();
  const ada = await site.join();
  const day = (n) => Date.parse(ada.approved_at) + n * DAY;
  const edges = [
    [day(0), 0, day(14)],
    [day(14) - 1, 0, day(14)],
    [day(14), 1, day(21)],
    [day(21) - 1, 1, day(21)],
    [day(21), 2, day(28)],
    [day(28) - 1, 2, day(28)],
    [day(28), 3, null],
    [day(400), 3, null],
  ];
  for (const [time, left, next] of edges) {
    await site.freezeAt(time);
    const signedIn = site.signedIn(await ok(site.logIn(ada.name)));
    expect(await ok(signedIn.get('/invites'))).toMatchObject({
      invites_remaining: left,
      next_invite_at: next && new Date(next).toISOString(),
    });
    await site.settle();
    expect([grants(site).length, site.mail.to(ada, /new invite/).length]).toEqual([left, left]);
  }
});

test('the error says when the next invite is earned, if there will be one', async () => {
  const site = await startSite({ MAX_INVITES: '1' });
  const ada = await site.join();
  const next = new Date(Date.parse(ada.approved_at) + 14 * DAY).toISOString();
  expect((await ada.post('/invites/generate')).body).toMatchObject({
    code: 'NO_INVITES_LEFT',
    next_invite_at: next,
    message: expect.stringContaining(next.slice(0, 10)),
  });
  await site.advance('2w');
  await ok(ada.post('/invites/generate'));
  expect((await ada.post('/invites/generate')).body).toMatchObject({
    next_invite_at: null,
    message: 'You have no invites left.',
  });
});

test('50 concurrent requests create only the three invites that were left', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join();
  site.db.delayMs = 20;
  expect(await race(50, () => ada.post('/invites/generate'))).toEqual({ 200: 3, '403 NO_INVITES_LEFT': 47 });
  expect((await ok(ada.get('/invites'))).invites).toHaveLength(3);
  await site.settle();
  expect(grants(site)).toEqual([3]);
});

test('an alarm that fires weeks late records each scheduled grant once', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '1d,0s,2d', MAX_INVITES: '4' });
  await site.join();
  await site.advance('3w');
  expect(grants(site)).toEqual([2, 1, 1]);
  site.db.run("update jobs set status = 'pending', run_at = 0 where subscriber = 'allowance.step'");
  await site.fireCron();
  await site.advance('1s');
  expect(grants(site)).toEqual([2, 1, 1]);
});

test('a grant that was scheduled under a shorter schedule waits for its new time', async () => {
  const site = await startSite();
  await site.join();
  site.db.run("update jobs set run_at = 0 where subscriber = 'allowance.step'");
  await site.fireCron();
  await site.advance('13d');
  expect(grants(site)).toEqual([]);
  await site.advance('1d');
  expect(grants(site)).toEqual([1]);
});

test('staff get their invites without waiting, and an invite that expired unused still counts', async () => {
  const site = await startSite({ MAX_INVITES: '1', INVITE_TTL: '1h' });
  await site.invite();
  await ok(site.admin.post('/invites/generate'));
  await site.advance('2h');
  expect(await outcome(site.admin.post('/invites/generate'))).toBe('403 NO_INVITES_LEFT');
});
