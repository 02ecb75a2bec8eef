// Erasure is complete, words belong to their author, what people really do works, and an answer is true.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { linkIn, tokenIn } from '../support/resend.ts';
import { startSite } from '../support/site.ts';

test("deleting a branch's root erases the reason from every event of that branch", async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const root = await site.join({ name: 'mallory' });
  const bob = await site.join({ invitedBy: root });
  await ok(site.admin.post(`/users/${bob.id}/invite-grants`, { amount: 1, reason: 'For his help' }));
  await ok(site.admin.post(`/users/${root.id}/suspend`, { include_descendants: true, reason: 'mallory sold invites' }));
  await ok(site.admin.delete(`/users/${root.id}`));
  await site.settle();
  expect(site.db.dump()).not.toContain('mallory');
  expect(site.db.dump()).toContain('For his help');
});

test.each([0, 1])('staff read the message of the waitlist link that was confirmed (%i)', async (own) => {
  const site = await startSite({ WAITLIST: 'on' });
  const messages = own ? ['Rude words', 'I am Fay'] : ['I am Fay', 'Rude words'];
  for (const [n, message] of messages.entries()) {
    await ok(site.stranger.post('/waitlist', { email: 'fay@example.com', message }));
    await site.mail.waitFor('fay@example.com', /waitlist/, n + 1);
  }
  const mails = site.mail.to('fay@example.com');
  for (const [n, mail] of mails.entries())
    expect((await site.stranger.page(linkIn(mail, '/waitlist/confirm'))).text).toContain(messages[n]);
  const confirm = (mail) => outcome(site.stranger.post('/waitlist/confirm', { token: tokenIn(mail, '/waitlist') }));
  expect([await confirm(mails[own]), await confirm(mails[1 - own])]).toEqual(['200', '400 VALIDATION_FAILED']);
  expect((await ok(site.admin.get('/waitlist'))).waitlist).toMatchObject([{ message: 'I am Fay' }]);
  expect(site.db.dump()).not.toContain('Rude words');
  expect((await site.stranger.page(linkIn(mails[own], '/waitlist/confirm'))).location).toBe('/waitlist?step=done');
});

test('links open with the punctuation that chat apps leave on them', async () => {
  const site = await startSite();
  const [invite, ada, bob] = [await site.invite({ max_uses: 9 }), await site.apply(), await site.join()];
  const { url: reset } = await ok(site.admin.post(`/users/${bob.id}/password-link`));
  for (const ending of ['/', '.', ')', ').', ',', '!', '>', '%20']) {
    for (const link of [invite.url, ada.status_url, reset])
      expect((await site.stranger.page(link + ending)).status, link + ending).toBe(200);
  }
  await ok(site.register(`(${invite.url}).`));
  await ok(site.register(`${invite.code}.`));
  const confirmation = linkIn(await site.mail.waitFor(ada, /application/), 'verify-email');
  expect((await site.stranger.page(`${confirmation}).`, {})).status).toBe(303);
});

test.each(['none', 'resend'])(
  'the status page shows why an application was denied, for 30 days (%s)',
  async (MAIL_PROVIDER) => {
    const site = await startSite({ MAIL_PROVIDER });
    const ada = await site.apply();
    const reason = 'We are <b>full</b>';
    await ok(site.admin.post(`/applications/${ada.id}/deny`, { reason }));
    const status = () => ok(site.stranger.get(new URL(ada.status_url).pathname));
    await site.advance('29d');
    await site.fireCron();
    expect(await status()).toEqual({ outcome: 'denied', reason });
    expect((await site.stranger.page(ada.status_url)).html).toContain('We are &lt;b&gt;full');
    expect(site.db.dump()).not.toContain('We are');
    await site.advance('2d');
    expect(await status()).toEqual({ outcome: 'denied' });
    await site.fireCron();
    await expect.poll(() => site.db.count('denial_reasons')).toBe(0);
  },
);

test('every form with a password names its account', async () => {
  const site = await startSite();
  const [ada, applicant] = [await site.join(), await site.apply()];
  const { url: reset } = await ok(site.admin.post(`/users/${ada.id}/password-link`));
  const pages = [
    [site.stranger, reset, ada, 1],
    [ada, '/account', ada, 3],
    [site.stranger, applicant.status_url, applicant, 1],
  ];
  for (const [caller, path, { name }, count] of pages) {
    const forms = (await caller.page(path)).html
      .match(/<form.*?<\/form>/gs)
      .filter((form) => form.includes('"password"'));
    const usernames = forms.map((form) => /<input[^>]*value="(\w+)"[^>]*autocomplete="username"/.exec(form)?.[1]);
    expect(usernames, path).toEqual(Array(count).fill(name));
  }
});

test('a change that committed succeeds, even if every reply to it is lost', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  site.db.fault = (body) => body.includes('user.registered') && 'after';
  const { user_id } = await ok(site.register(code, 'ada'));
  expect(site.db.all("select id from users where name = 'ada'")).toEqual([{ id: user_id }]);
  await site.mail.waitFor('ada@example.com');
});

test('a change that is reported as failed cannot commit later', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  site.db.fault = (body) => body.includes('user.registered') && 'before';
  expect(await outcome(site.register(code, 'ada'))).toBe('503 UNAVAILABLE');

  site.db.fault = undefined;
  const headers = { authorization: `Bearer ${site.vars.TURSO_AUTH_TOKEN}` };
  const body = site.db.trips.findLast((trip) => trip.includes('insert into users '));
  const late = await fetch(`${site.vars.TURSO_DATABASE_URL}/v2/pipeline`, { method: 'POST', headers, body });
  expect([late.status, site.db.count("users where name = 'ada'")]).toEqual([200, 0]);
  await ok(site.register(code, 'ada'));
});

test('when the database cannot say whether a change committed, the error says so', async () => {
  const site = await startSite();
  site.db.fault = () => 'after';
  expect((await site.admin.post('/invites')).body.message).toContain("can't tell whether your change was saved");
});

test("an email's owner can confirm a stranger's waitlist request without its message", async () => {
  const site = await startSite({ WAITLIST: 'on' });
  await ok(site.stranger.post('/waitlist', { email: 'fay@example.com', message: 'Rude words' }));
  await site.stranger.page(linkIn(await site.mail.waitFor('fay@example.com'), '/waitlist'), { without_message: 'on' });
  expect((await ok(site.admin.get('/waitlist'))).waitlist).toMatchObject([{ message: null }]);
});
