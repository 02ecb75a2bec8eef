import { expect, test } from 'vitest';
import { ok, outcome, race } from '../support/caller.ts';
import { linkIn } from '../support/resend.ts';
import { startSite } from '../support/site.ts';

test('an email invite is sent, and works for that email however it is written, and for no other', async () => {
  const site = await startSite();
  const invite = await site.invite({ email: 'Ada@Example.com', note: 'a private note' });
  const mail = await site.mail.waitFor('ada@example.com', /root invites you/);
  expect(linkIn(mail, '/invite/')).toBe(invite.url);
  expect(mail.text).not.toContain('private note');
  expect(await outcome(site.register(invite.code, 'eve'))).toBe('403 INVITE_EMAIL_MISMATCH');
  const { user_id } = await ok(site.register(invite.code, 'ada', { email: 'ada@example.com ' }));
  // The invite's creator also knows the code, so using it does not confirm the email.
  expect(await ok(site.admin.get(`/users/${user_id}`))).toMatchObject({ email_verified: false });
});

test('a member gets a different email from a new user, and the inviter cannot tell which was sent', async () => {
  const site = await startSite();
  const ada = await site.join();
  const replies = [
    await site.invite({ email: ada.email, role: 'moderator' }),
    await site.invite({ email: 'new@example.com', role: 'moderator' }),
  ];
  expect((await site.mail.waitFor(ada, /invites you/)).text).toContain('You already have an account');
  expect((await site.mail.waitFor('new@example.com', /invites you/)).text).not.toContain('already have an account');
  const differing = Object.keys(replies[0]).filter(
    (key) => JSON.stringify(replies[0][key]) !== JSON.stringify(replies[1][key]),
  );
  expect(differing.sort()).toEqual(['code', 'created_at', 'email', 'expires_at', 'id', 'url']);
});

test('the email on an invite is shown to its invitee and masked for a visitor, and other members cannot find the invite', async () => {
  const site = await startSite();
  const [ada, eve] = [await site.join({ name: 'ada' }), await site.join()];
  const { code } = await site.invite({ email: ada.email, role: 'moderator', share_inviter_name: false });
  expect(await ok(ada.get(`/invites/${code}`))).toMatchObject({ email: ada.email, private: true, inviter: null });
  expect((await ok(site.stranger.get(`/invites/${code}`))).email).toBe('a•••@e•••.com');
  for (const action of ['accept', 'reject', 'cancel', 'resend', 'renew'])
    expect(await outcome(eve.post(`/invites/${code}/${action}`))).toBe('404 INVITE_NOT_FOUND');
  for (const path of ['', '/uses'])
    expect(await outcome(eve.get(`/invites/${code}${path}`))).toBe('404 INVITE_NOT_FOUND');
});

test('only an email invite can be rejected, by its code, with or without an account', async () => {
  const site = await startSite();
  const ada = await site.join();
  const [hers, theirs, open] = [
    await site.invite({ email: ada.email }),
    await site.invite({ email: 'x@example.com' }),
    await site.invite(),
  ];
  expect(await outcome(site.stranger.post(`/invites/${theirs.id}/reject`))).toBe('404 INVITE_NOT_FOUND');
  expect(await outcome(site.stranger.post(`/invites/${open.code}/reject`))).toBe('403 FORBIDDEN');
  await ok(ada.post(`/invites/${hers.code}/reject`));
  await ok(site.stranger.post(`/invites/${theirs.code}/reject`));
  expect(await outcome(site.register(theirs.code, 'x12', { email: 'x@example.com' }))).toBe('410 INVITE_REJECTED');
  expect((await ok(site.admin.get('/invites?scope=all&status=rejected'))).invites).toHaveLength(2);
});

test('an invite email can be resent with the same link, within a rate limit', async () => {
  const site = await startSite();
  const invite = await site.invite({ email: 'ada@example.com' });
  expect(await race(5, () => site.admin.post(`/invites/${invite.id}/resend`))).toEqual({
    200: 3,
    '429 RATE_LIMITED': 2,
  });
  await site.advance('61m');
  await ok(site.admin.post(`/invites/${invite.code}/resend`));
  await site.settle();
  expect(site.mail.to('ada@example.com').map((mail) => linkIn(mail, '/invite/'))).toEqual(Array(5).fill(invite.url));
});

test('a member can trigger ten invite emails a day, by any combination of routes', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join();
  const { id } = await ok(ada.post('/invites/generate', { email: 'first@example.com' }));
  await ok(ada.post(`/invites/${id}/resend`));
  expect(await race(12, (n) => ada.post(`/invites/${id}/renew`, { email: `${n}@example.com` }))).toEqual({
    200: 8,
    '429 RATE_LIMITED': 4,
  });
  expect(await outcome(ada.post('/invites/generate', { email: 'last@example.com' }))).toBe('429 RATE_LIMITED');
  await ok(ada.post('/invites/generate'));
  await site.advance('25h');
  await ok(ada.post('/invites/generate', { email: 'last@example.com' }));
});

test('renewing invalidates the old code, can correct the email, and costs no allowance', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s', INVITE_TTL: '1d' });
  const ada = await site.join();
  const old = await ok(ada.post('/invites/generate', { email: 'typo@example.com' }));
  await ok(site.stranger.post(`/invites/${old.code}/reject`));
  expect(await outcome(ada.post(`/invites/${old.code}/renew`))).toBe('410 INVITE_REJECTED');
  await site.advance('2d');
  const renewed = await ok(ada.post(`/invites/${old.code}/renew`, { email: 'bob@example.com' }));
  expect(renewed).toMatchObject({ id: old.id, status: 'pending', email: 'bob@example.com' });
  expect(await outcome(site.stranger.get(`/invites/${old.code}`))).toBe('404 INVITE_NOT_FOUND');
  expect(linkIn(await site.mail.waitFor('bob@example.com', /invites you/), '/invite/')).toBe(renewed.url);
  await ok(site.register(renewed.code, 'bob'));
  expect(await outcome(ada.post(`/invites/${old.id}/renew`))).toBe('410 INVITE_USED');
  expect((await ok(ada.get('/invites'))).invites_remaining).toBe(2);

  const token = await site.invite({ token_type: 'token' });
  expect((await ok(site.admin.post(`/invites/${token.id}/renew`))).code).toHaveLength(24);
});

test('no race both creates an account and refunds its invite', async () => {
  const site = await startSite({
    INVITE_SCHEDULE: '0s',
    MAX_INVITES: '1',
    REFUND_UNUSED_INVITES: 'on',
    INVITE_TTL: '1h',
  });
  const ada = await site.join();
  const expired = await ok(ada.post('/invites/generate'));
  await site.advance('2h');
  expect(await outcome(ada.post(`/invites/${expired.id}/renew`))).toBe('410 INVITE_EXPIRED');

  const { code } = await ok(ada.post('/invites/generate'));
  site.db.delayMs = 20;
  const both = await Promise.all([outcome(site.register(code)), outcome(ada.post(`/invites/${code}/cancel`))]);
  expect(both.filter((each) => each === '200')).toHaveLength(1);
  expect((await ok(ada.get('/invites'))).invites_remaining).toBe(both[1] === '200' ? 1 : 0);
});
