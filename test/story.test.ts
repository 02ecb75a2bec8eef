import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { details, SETUP_TOKEN, startEmptySite } from './support/site.ts';

test('the main flow works end to end, in the deployed Worker with its real clock, queue and alarm', async () => {
  const site = await startEmptySite({ INVITE_SCHEDULE: '3s,1s' }, { worker: 'deployed' });
  const { stranger, mail } = site;

  expect(await outcome(stranger.post('/setup', { ...details('eve'), setup_token: 'a-wrong-guess-at-it' }))).toBe(
    '403 FORBIDDEN',
  );
  await site.setUp();
  expect(await outcome(stranger.post('/setup', { ...details('eve'), setup_token: SETUP_TOKEN }))).toBe(
    '409 ALREADY_SET_UP',
  );

  const invite = await site.invite();
  expect(invite.url).toBe(`${site.origin}/invite/${invite.code}`);
  expect(await ok(stranger.get(`/invites/${invite.code}`))).toMatchObject({
    inviter: { name: 'root' },
    requires_approval: true,
  });

  const { user_id, require_approvals, status_url } = await ok(site.register(invite.code, 'ada'));
  expect(require_approvals).toBe(true);
  expect((await mail.waitFor('ada@example.com', /application/)).text).toContain(status_url);
  expect(await outcome(site.logIn('ada'))).toBe('403 ACCOUNT_PENDING');
  expect(site.db.all('select password_hash from users')[1].password_hash).toMatch(/^\$scrypt\$ln=14,r=8,p=5\$/);

  const { applications } = await ok(site.admin.get('/applications'));
  expect(applications).toMatchObject([{ id: user_id, stage: 'ready', invited_by: { name: 'root' } }]);
  await site.approve({ id: user_id });
  await mail.waitFor('ada@example.com', /approved/);
  const ada = site.signedIn(await ok(site.logIn('ada')));

  await mail.waitFor(ada, /new invite/, 3);
  await site.settle();
  const grants = site.db.all("select created_at from events where type = 'invite.granted' order by id");
  expect(grants.map(({ created_at }, n) => created_at >= Date.parse(ada.approved_at) + 3000 + n * 1000)).toEqual([
    true,
    true,
    true,
  ]);
  expect(site.db.count("jobs where status != 'done'")).toBe(0);
  expect(await ok(ada.get('/invites'))).toMatchObject({ invites_remaining: 3, next_invite_at: null, invites: [] });

  await site.apply({ name: 'bob', invitedBy: ada });
  await ok(ada.post('/invites/generate'));
  await ok(ada.post('/invites/generate'));
  expect(await outcome(ada.post('/invites/generate'))).toBe('403 NO_INVITES_LEFT');
  const { invites } = await ok(ada.get('/invites'));
  expect(invites.map(({ used_by }) => used_by)).toEqual([null, null, { name: 'bob' }]);
  expect(mail.to(ada)).toHaveLength(5);
});
