import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { startSite } from './support/site.ts';

test("a denial is emailed, and then no table holds any of the applicant's personal data", async () => {
  const site = await startSite();
  const zelda = await site.apply({ name: 'zelda', email: 'zelda@example.com', note: 'My cousin Zelda' });
  const [{ password_hash }] = site.db.all('select password_hash from users where id = ?', zelda.id);
  await ok(site.admin.post(`/applications/${zelda.id}/deny`, { reason: 'Sorry Zelda, <b>not now</b>' }));

  const mail = await site.mail.waitFor(zelda, /not approved/);
  expect(mail.text).toContain('> Sorry Zelda, <b>not now</b>');
  expect(mail.html).toContain('&lt;b&gt;not now');
  await site.settle();
  expect(site.db.dump()).not.toMatch(/zelda/i);
  expect(site.db.dump()).not.toContain(password_hash);
  expect(site.logs.join()).not.toMatch(/zelda/i);

  expect(await outcome(site.logIn('zelda'))).toBe('401 INVALID_CREDENTIALS');
  expect(await outcome(site.register(zelda.invite.code, 'zelda'))).toBe('410 INVITE_USED');
  expect((await ok(site.admin.get('/invites'))).invites).toMatchObject([{ used: true, used_by: null, status: 'used' }]);
  await site.apply({ name: 'zelda' });
});

test('an applicant who is denied while the email provider is down gets only the denial email', async () => {
  const site = await startSite();
  site.mail.fault = [503, {}];
  const zelda = await site.apply({ name: 'zelda' });
  await site.settle();
  await ok(site.admin.post(`/applications/${zelda.id}/deny`));
  await site.settle();
  site.mail.fault = undefined;
  await site.advance('1m');
  expect(site.mail.sent.map(({ subject }) => subject)).toEqual(['Your application to Guestlist was not approved']);
  expect(site.db.dump()).not.toMatch(/zelda/);
});

test('the status page is private, and after the decision names nobody', async () => {
  const site = await startSite();
  const [ada, bob] = [await site.apply({ name: 'ada' }), await site.apply({ name: 'bob' })];
  expect((await site.stranger.page(ada.status_url)).text).toMatch(/pending.*ada/);
  expect((await site.stranger.page(ada.status_url.replace(ada.id, bob.id))).status).toBe(404);
  await site.approve(ada);
  await ok(site.admin.post(`/applications/${bob.id}/deny`, { reason: 'Too soon' }));
  for (const [{ status_url }, word] of [
    [ada, 'approved'],
    [bob, 'denied'],
  ]) {
    const { text } = await site.stranger.page(status_url);
    expect(text).toContain(word);
    expect(text).not.toMatch(/ada|bob|root/);
  }
});

test('a concurrent approval and denial give one decision and one email, and the loser is told who decided', async () => {
  const site = await startSite();
  const mod = await site.join({ name: 'mod', role: 'moderator' });
  for (const [first, second] of [
    ['approve', 'deny'],
    ['deny', 'approve'],
  ]) {
    const ada = await site.apply();
    site.db.delayMs = 20;
    const answers = await Promise.all([
      site.admin.post(`/applications/${ada.id}/${first}`),
      mod.post(`/applications/${ada.id}/${second}`),
    ]);
    const winner = answers[0].status === 200 ? 'root' : 'mod';
    expect(answers.filter(({ status }) => status !== 200).map(({ body }) => body)).toMatchObject([
      { code: 'ALREADY_DECIDED', message: expect.stringContaining(winner), decided_by: { name: winner } },
    ]);
    await site.settle();
    expect(site.mail.to(ada, /approved/)).toHaveLength(1);
    expect(site.db.count("events where user_id = ? and type in ('user.approved', 'user.denied')", ada.id)).toBe(1);
  }
});

test("staff see applications oldest first, with the inviter and the inviter's track record", async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join({ name: 'ada' });
  await site.join({ invitedBy: ada });
  await site.apply({ name: 'bob', invitedBy: ada, note: 'From work' });
  await site.apply({ name: 'cyd' });
  expect((await ok(site.admin.get('/applications'))).applications).toMatchObject([
    {
      name: 'bob',
      status: 'pending',
      invited_by: { id: ada.id, name: 'ada' },
      invite_note: 'From work',
      inviter_record: { invited: 2, active: 1 },
    },
    { name: 'cyd', invited_by: { name: 'root' } },
  ]);
  expect(await outcome(site.admin.post('/applications/1/approve'))).toBe('404 NOT_FOUND');
  expect(await outcome(site.admin.post(`/applications/${site.admin.id}/deny`))).toBe('409 ALREADY_DECIDED');
});

test("denying someone who registered with another person's email does not affect that person's invite", async () => {
  const site = await startSite();
  const { code } = await site.invite({ email: 'ada@example.com' });
  const squatter = await site.apply({ name: 'ada' });
  await ok(site.admin.post(`/applications/${squatter.id}/deny`, { reason: 'Call 555-0101' }));
  await ok(site.register(code, 'ada'));
  await site.settle();
  expect(site.db.dump()).not.toContain('555-0101');
});

test('a delayed application email is dropped once there is a decision', async () => {
  const site = await startSite();
  site.mail.fault = [429, {}, { 'retry-after': '60' }];
  const ada = await site.apply();
  await site.settle();
  site.mail.fault = undefined;
  await site.approve(ada);
  await site.advance('2m');
  expect(site.mail.to(ada).map(({ subject }) => subject)).toEqual([expect.stringContaining('approved')]);
});
