import { expect, test } from 'vitest';
import { DAY } from '../../src/settings/duration.ts';
import { ok, outcome, race } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { addApp, ENDED, WORKING } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { startSite } from '../support/site.ts';

const inDays = (site, days) => new Date(site.now() + days * DAY).toISOString();
const expireIn = (site, { id }, days, by = site.admin) =>
  by.patch(`/users/${id}`, { expires_at: days === null ? null : inDays(site, days) });
const current = (site, { id }) => ok(site.admin.get(`/users/${id}`));
const daysLeft = async (site, user) => {
  const { expires_at } = await current(site, user);
  return expires_at && Math.round((Date.parse(expires_at) - site.now()) / DAY);
};

test('everything stops at the instant of expiry with no job, and works again when an admin extends it', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const [app, key, applicant] = [
    await addApp(site),
    await site.key(),
    await site.apply({ name: 'ada', membership_duration: '30m' }),
  ];
  await site.advance('1d');
  const { approved_at, expires_at } = await site.approve(applicant);
  expect(Date.parse(expires_at) - Date.parse(approved_at)).toBeCloseTo(1_800_000, -2);
  const ada = site.signedIn(await ok(site.logIn('ada')));
  const [tokens, invite] = [await app.logIn(ada), await ok(ada.post('/invites/generate'))];
  expect([tokens.claims.exp, tokens.expires_in <= 1800]).toEqual([Math.floor(Date.parse(expires_at) / 1000), true]);
  await site.settle();
  site.db.run("delete from jobs where status = 'pending'");

  const access = async () => [
    await outcome(ada.get('/me')),
    await outcome(ada.get('/auth/verify')),
    await outcome(site.logIn('ada')),
    await outcome(key.actingAs(ada.id).get('/me')),
    await outcome(site.stranger.get(`/invites/${invite.code}`)),
    (await current(site, ada)).status,
    ...(await app.tries(tokens)),
  ];
  const allowed = ['200', '200', '200', '200', '200', 'active', ...WORKING];
  await site.freezeAt(Date.parse(expires_at) - 1);
  expect(await access()).toEqual(allowed);
  await site.freezeAt(expires_at);
  expect(await access()).toEqual([
    '401 UNAUTHENTICATED',
    '401 UNAUTHENTICATED',
    '403 ACCOUNT_EXPIRED',
    '403 ACCOUNT_EXPIRED',
    '410 INVITE_CANCELED',
    'expired',
    ...ENDED,
  ]);
  expect(await outcome(site.logIn('ada', 'wrong password'))).toBe('401 INVALID_CREDENTIALS');
  expect((await ok(site.admin.get(`/users/${site.admin.id}/tree`))).descendants[0].status).toBe('expired');
  const listed = async (status) => (await ok(site.admin.get(`/users?status=${status}`))).users.map(({ name }) => name);
  expect([await listed('expired'), await listed('active')]).toEqual([['ada'], ['root']]);

  await ok(expireIn(site, ada, null));
  expect(await access()).toEqual(allowed);
});

test('a member is warned a week and a day before, and then apps, webhooks and Discord are told, each once', async () => {
  const site = await startDiscordSite({ MAX_INVITES: '0' });
  const [app, receiver] = [
    await addApp(site),
    await startReceiver(site, { events: ['user.expiring', 'user.expired', 'user.renewed'] }),
  ];
  const ada = await site.joinLinked({ name: 'ada', membership_duration: '10d' });
  const tokens = await app.logIn(ada);
  const hasRole = () => site.discord.members.get(ada.user.id).roles.includes(IDS.MEMBER_ROLE_ID);
  const warnings = [];
  for (const wait of ['2d', '2d', '4d', '25h']) {
    await site.advance(wait);
    await site.fireCron();
    warnings.push(site.mail.to(ada, /ends soon/).length);
  }
  expect([warnings, hasRole(), app.logouts]).toEqual([[0, 1, 1, 2], true, []]);
  expect((await ada.page('/invites')).text).toContain('Your membership ends on');

  await site.advance('1d');
  expect((await app.waitForLogout()).sub).toBe(ada.id);
  expect((await receiver.waitFor('user.expired')).body.data.user.status).toBe('expired');
  expect([hasRole(), site.mail.to(ada, /has expired/).length, site.staffLog().at(-1)]).toEqual([
    false,
    1,
    expect.stringContaining('membership expired'),
  ]);
  expect((await site.slash(ada.user, 'invite create')).content).toContain('has expired');

  await ok(expireIn(site, ada, -3));
  expect((await site.slash(site.owner, 'admin extend', { user: ada.user, duration: '6m' })).content).toContain(
    'Write months as days',
  );
  expect((await site.slash(site.owner, 'admin extend', { user: ada.user, duration: '30d' })).content).toContain(
    'now ends on',
  );
  await site.settle();
  expect([hasRole(), await daysLeft(site, ada), site.mail.to(ada, /Welcome back/).length]).toEqual([true, 30, 1]);
  expect(receiver.requests.map(({ body }) => body.type)).toEqual([
    'user.expiring',
    'user.expiring',
    'user.expired',
    'user.renewed',
  ]);
  expect(await app.tries(tokens)).toEqual(ENDED);
});

test("expired staff lose Discord's staff commands, though they unlink and keep the server's role", async () => {
  const site = await startDiscordSite();
  const moderator = await site.joinLinked({ role: 'moderator' });
  site.discord.members.get(moderator.user.id).roles.push(IDS.STAFF_ROLE_ID);
  const applicant = await site.applyAndVerify();
  await ok(expireIn(site, moderator, 1));
  await ok(moderator.delete('/me/discord'));
  await ok(expireIn(site, moderator, -1));
  expect((await site.click(moderator.user, applicant.card, 'Approve')).content).toContain('has expired');
  expect((await current(site, applicant)).status).toBe('pending');
});

test('a warning that is no longer true is not sent', async () => {
  const site = await startSite();
  const ada = await site.join({ membership_duration: '8d' });
  await site.settle();
  site.mail.fault = [503, {}];
  await site.advance('25h');
  await ok(expireIn(site, ada, 90));
  site.mail.fault = undefined;
  await site.advance('1d');
  expect([site.db.count("events where type = 'user.expiring'"), site.mail.to(ada, /ends soon/)]).toEqual([1, []]);
});

test('suspended and pending outrank expired, and neither is announced', async () => {
  const site = await startSite();
  const [ada, bob] = [await site.join(), await site.apply()];
  await ok(site.admin.post(`/users/${ada.id}/suspend`));
  expect([(await ok(expireIn(site, ada, -1))).status, (await ok(expireIn(site, bob, -1))).status]).toEqual([
    'suspended',
    'pending',
  ]);
  expect(await outcome(site.logIn(ada.name))).toBe('403 ACCOUNT_SUSPENDED');
  await site.settle();
  expect(site.db.count("events where type = 'user.expired'")).toBe(0);
  expect((await ok(site.admin.post(`/users/${ada.id}/restore`))).status).toBe('expired');
  expect((await ok(site.admin.post(`/users/${ada.id}/suspend`))).status).toBe('suspended');
});

test('invitees expire no later than their inviter, by every way of being approved and when that is shortened', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const host = await site.join({ role: 'moderator' });
  const early = await site.join({ invitedBy: host });
  await ok(expireIn(site, host, 20));
  const byInvite = async (options) => ({
    id: (await ok(site.register((await ok(host.post('/invites', options))).code))).user_id,
  });
  const [long, short] = [
    await byInvite({ auto_approve: true, membership_duration: '1y' }),
    await byInvite({ auto_approve: true, membership_duration: '2d' }),
  ];
  const child = await site.join({ invitedBy: host });
  const [grandchild, waiting] = [await site.join({ invitedBy: child }), await site.apply({ invitedBy: child })];
  const all = () => Promise.all([early, long, short, child, grandchild].map((user) => daysLeft(site, user)));
  expect(await all()).toEqual([null, 20, 2, 20, 20]);

  await ok(expireIn(site, long, 50));
  await ok(expireIn(site, host, 5));
  expect(await all()).toEqual([null, 50, 2, 5, 5]);

  const chosen = await site.apply({ invitedBy: host });
  await ok(expireIn(site, chosen, 100));
  await site.approve(chosen);
  await ok(grandchild.post(`/invites/${(await site.invite({ membership_duration: '40d' })).code}/accept`));
  await ok(expireIn(site, host, 4));
  expect([await daysLeft(site, chosen), ...(await all())]).toEqual([100, null, 50, 2, 4, 40]);

  await ok(site.admin.delete(`/users/${child.id}`));
  await site.advance('6d');
  expect((await site.admin.page('/admin/applications')).text).toContain('would expire at once');
  expect((await site.approve(waiting)).status).toBe('expired');
  await site.settle();
  expect(site.mail.to(waiting, /approved/)).toEqual([]);
});

test('accepting an invite never shortens a membership, and lengthens it only by a duration that an admin gave', async () => {
  const site = await startSite();
  await ok(site.admin.post('/groups', { name: 'family' }));
  const [permanent, guest, moderator] = [
    await site.join(),
    await site.join({ membership_duration: '30d' }),
    await site.join({ role: 'moderator', membership_duration: '60d' }),
  ];
  const accept = async (member, options, by = site.admin) =>
    outcome(member.post(`/invites/${(await ok(by.post('/invites', options))).code}/accept`));

  expect([
    await accept(permanent, { role: 'moderator', membership_duration: '1d' }),
    await daysLeft(site, permanent),
  ]).toEqual(['200', null]);
  expect([await accept(guest, { groups: ['family'], membership_duration: '1d' }), await daysLeft(site, guest)]).toEqual(
    ['200', 30],
  );
  expect(await accept(guest, {})).toBe('409 ALREADY_ACCEPTED');
  expect(await accept(guest, { membership_duration: '1y' }, moderator)).toBe('409 ALREADY_ACCEPTED');
  expect(await accept(moderator, { membership_duration: '1y' })).toBe('409 ALREADY_ACCEPTED');
  expect((await guest.page((await site.invite({ membership_duration: '1y' })).url)).text).toContain(
    'It extends your membership',
  );
  expect([await accept(guest, { membership_duration: '90d' }), await daysLeft(site, guest)]).toEqual(['200', 90]);
});

test('an admin who never expires always remains, and nobody extends their own membership', async () => {
  const site = await startSite();
  expect(await outcome(expireIn(site, site.admin, 5))).toBe('409 LAST_ADMIN');
  const other = await site.join({ role: 'admin' });
  expect(await race(2, (n) => expireIn(site, [site.admin, other][n], 5))).toEqual({ 200: 1, '409 LAST_ADMIN': 1 });
  const [staying, leaving] = (await daysLeft(site, other)) ? [site.admin, other] : [other, site.admin];

  expect(await outcome(leaving.patch(`/users/${staying.id}`, { role: 'member' }))).toBe('409 LAST_ADMIN');
  expect(await outcome(leaving.post(`/users/${staying.id}/suspend`))).toBe('409 LAST_ADMIN');
  expect(await outcome(leaving.delete(`/users/${staying.id}`))).toBe('409 LAST_ADMIN');
  expect(await outcome(expireIn(site, leaving, null, leaving))).toBe('403 FORBIDDEN');
  expect(await ok(leaving.post('/users/extend', { all: true, extend_by: '1y' }))).toEqual({ count: 0 });

  const key = site.as((await ok(leaving.post('/api-keys', { name: 'mine' }))).key);
  await ok(staying.patch(`/users/${leaving.id}`, { role: 'member', expires_at: inDays(site, -1) }));
  expect(await outcome(expireIn(site, leaving, null, key))).toBe('403 FORBIDDEN');
  expect(await ok(key.post('/users/extend', { user_ids: [leaving.id], expires_at: null }))).toEqual({ count: 0 });

  await guestlist(scratchFolder(), ['admin', leaving.name, '--promote'], site.vars);
  expect(await ok(staying.get(`/users/${leaving.id}`))).toMatchObject({
    role: 'admin',
    status: 'active',
    expires_at: null,
  });
});

test('extending many moves only ends that exist, only later, and brings back only those whom the admin means', async () => {
  const site = await startSite();
  await ok(site.admin.post('/groups', { name: 'season' }));
  const groups = ['season'];
  const people = [
    await site.join({ groups, membership_duration: '10d' }),
    await site.join({ groups, membership_duration: '80d' }),
    await site.join({ groups }),
    await site.join({ groups }),
    await site.join({ membership_duration: '10d' }),
  ];
  await ok(expireIn(site, people[3], -5));
  const extend = async (input, headers) => [
    (await ok(site.admin.post('/users/extend', input, headers))).count,
    ...(await Promise.all(people.map((user) => daysLeft(site, user)))),
  ];

  expect(await extend({ group: 'season', expires_at: inDays(site, 50) })).toEqual([1, 50, 80, null, -5, 10]);
  for (const _ of ['sent', 'sent again'])
    expect(await extend({ all: true, include_expired: true, extend_by: '10d' }, { 'idempotency-key': 'once' })).toEqual(
      [4, 60, 90, null, 10, 20],
    );
  for (const input of [
    { extend_by: '1d' },
    { all: true },
    { group: 'nothing', extend_by: '1d' },
    { all: true, expires_at: inDays(site, -1) },
  ])
    expect(await outcome(site.admin.post('/users/extend', input))).toBe('400 VALIDATION_FAILED');

  expect(await outcome(site.admin.post('/users/extend', { user_ids: ['ada'], extend_by: '1d' }))).toBe('404 NOT_FOUND');
  expect(
    (await site.admin.page('/admin/memberships', { who: 'all', user_ids: people[4].id, extend_by: '1w' })).status,
  ).toBe(400);
  await site.admin.page('/admin/memberships', { who: 'selected', user_ids: people[4].id, extend_by: '1w' });
  await site.admin.page(`/admin/members/${people[4].id}/expiry`, { extend_by: '3d' });
  expect(await daysLeft(site, people[4])).toBe(30);
});

test('a season of 450 members that ends at one instant is announced by one job', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  const end = site.now() + 3_600_000;
  site.db.run(
    `with recursive n(i) as (select 1 union all select i + 1 from n where i < 450)
     insert into users (id, name, email, role, status_nonce, created_at, approved_at, expires_at, expiry_notice_at)
     select '1' || printf('%018d', i), 'm' || i, i || '@example.com', 'member', 'x', 1, 1, ?, ? from n`,
    end,
    end,
  );
  await ok(site.admin.post('/users/extend', { all: true, extend_by: '1h' }));
  await site.advance('3h');
  expect([
    site.db.count("events where type = 'user.expired'"),
    site.db.count("jobs where subscriber = 'membership.notices'"),
  ]).toEqual([450, 1]);
});
