import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { serveLoopback } from './support/loopback.ts';
import { linkIn, tokenIn } from './support/resend.ts';
import { startSite } from './support/site.ts';

test('a visitor joins the waitlist, confirms by email, and is invited or declined once', async () => {
  const site = await startSite({ WAITLIST: 'on' });
  const waiting = async () => (await ok(site.admin.get('/waitlist'))).waitlist;
  for (const email of ['ada@example.com', 'bob@example.com']) {
    await ok(site.stranger.post('/waitlist', { email, message: 'I build compilers' }));
    const token = tokenIn(await site.mail.waitFor(email, /waitlist/), '/waitlist/confirm');
    expect((await waiting()).map((entry) => entry.email)).not.toContain(email);
    await ok(site.stranger.post('/waitlist/confirm', { token }));
    expect(await outcome(site.stranger.post('/waitlist/confirm', { token }))).toBe('400 VALIDATION_FAILED');
  }
  const [ada, bob] = await waiting();
  const invite = await ok(site.admin.post(`/waitlist/${ada.id}/invite`));
  await ok(site.admin.post(`/waitlist/${bob.id}/decline`));
  for (const path of [`${ada.id}/invite`, `${ada.id}/decline`, `${bob.id}/invite`])
    expect(await outcome(site.admin.post(`/waitlist/${path}`))).toBe('409 ALREADY_DECIDED');
  expect(linkIn(await site.mail.waitFor(ada, /invites you/), '/invite/')).toBe(invite.url);
  expect(await waiting()).toEqual([]);
});

test('the response is the same for any email, emails are rate limited, and an unconfirmed entry is deleted', async () => {
  const site = await startSite({ WAITLIST: 'on' });
  for (const email of [site.admin.email, ...Array(5).fill('ada@example.com')])
    expect(await ok(site.stranger.post('/waitlist', { email }))).toEqual({ ok: true });
  await site.advance('8d');
  expect([site.mail.to(site.admin).length, site.mail.to('ada@example.com').length]).toEqual([0, 3]);
  await site.fireCron();
  expect(site.db.dump()).not.toContain('ada@example.com');
});

test('the waitlist does not exist until it is enabled', async () => {
  const site = await startSite();
  expect(await outcome(site.stranger.post('/waitlist', { email: 'ada@example.com' }))).toBe('404 NOT_FOUND');
});

test('Turnstile protects the forms that need no invite, and fails closed', async () => {
  const TURNSTILE_API_URL = await serveLoopback(({ text }) => {
    const { secret, response } = Object.fromEntries(new URLSearchParams(text));
    if (response === 'down') return [502, 'Bad gateway'];
    return [
      200,
      secret === 'secret' && response === 'human'
        ? { success: true }
        : { success: false, 'error-codes': ['invalid-input-response'] },
    ];
  });
  const site = await startSite({
    WAITLIST: 'on',
    OPEN_REGISTRATION: 'on',
    TURNSTILE_SITE_KEY: 'site',
    TURNSTILE_SECRET_KEY: 'secret',
    TURNSTILE_API_URL,
  });
  const email = 'ada@example.com';
  for (const call of [
    (more) => site.stranger.post('/waitlist', { email, ...more }),
    (more) => site.stranger.post('/auth/forgot', { email, ...more }),
    (more) => site.register(undefined, 'ada', more),
  ]) {
    expect(await outcome(call({}))).toBe('400 VALIDATION_FAILED');
    expect(await outcome(call({ turnstile_token: 'robot' }))).toBe('400 VALIDATION_FAILED');
    expect(await outcome(call({ turnstile_token: 'down' }))).toBe('503 UNAVAILABLE');
    expect(await outcome(call({ 'cf-turnstile-response': 'human' }))).toBe('200');
  }
  await site.apply();
});
