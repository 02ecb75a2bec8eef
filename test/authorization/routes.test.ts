import { expect, test } from 'vitest';
import { routes } from '../../src/api/routes.ts';
import { ok, outcome } from '../support/caller.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { ON_LOCALHOST } from '../support/factors.ts';
import { PASSWORD } from '../support/site.ts';
import { endpointsOf } from './community.ts';

const CALLERS = ['stranger', 'applicant', 'member', 'moderator', 'key', 'admin'];
const NOBODY = '1'.repeat(19);
const SETTINGS = { WAITLIST: 'on', REQUIRED_ROLE_ID: '7', DISCORD_LOGIN: 'on' };
const credential = {
  id: 'A',
  rawId: 'A',
  type: 'public-key',
  response: { clientDataJSON: 'A', attestationObject: 'A' },
};
const password = { current_password: 'not the password' };

/** For each route: the lowest caller that it admits, and input that gets past validation. It is written by hand, as a check on each operation's `allow`. */
const TABLE = {
  'GET /health': ['stranger'],
  'POST /setup': ['stranger'],
  'POST /auth/register': ['stranger'],
  'POST /auth/login': ['stranger'],
  'GET /auth/register/form': ['stranger'],
  'POST /auth/register/options': ['stranger'],
  'POST /auth/second-factor': ['stranger'],
  'POST /auth/passkey/options': ['stranger'],
  'POST /auth/passkey': ['stranger'],
  'POST /auth/forgot': ['stranger'],
  'POST /auth/reset': ['stranger'],
  'POST /auth/verify-email': ['stranger'],
  'GET /status/:token': ['stranger'],
  'PATCH /status/:token': ['stranger'],
  'POST /status/:token/confirmation': ['stranger'],
  'GET /invites/:code': ['stranger'],
  'POST /invites/:code/reject': ['stranger'],
  'POST /waitlist': ['stranger'],
  'POST /waitlist/confirm': ['stranger'],

  'POST /auth/logout': ['member'],
  'POST /auth/logout-all': ['member'],
  'POST /auth/password': ['member', { ...password, password: PASSWORD }],
  'GET /me': ['member'],
  'PATCH /me': ['member', password],
  'DELETE /me': ['member', password],
  'GET /me/export': ['member'],
  'GET /me/sessions': ['member'],
  'DELETE /me/sessions/:id': ['member'],
  'POST /me/confirmation': ['member'],
  'DELETE /me/pending-email': ['member'],
  'POST /me/discord': ['member'],
  'DELETE /me/discord': ['member'],
  'POST /me/discord/login': ['member', { current_password: PASSWORD }],
  'DELETE /me/discord/login': ['member'],
  'GET /me/security': ['member'],
  'POST /auth/reauthenticate': ['member'],
  'POST /me/totp': ['member', password],
  'POST /me/totp/confirm': ['member', { code: '123456' }],
  'DELETE /me/totp': ['member'],
  'POST /me/passkeys/options': ['member', password],
  'POST /me/passkeys': ['member', { credential }],
  'GET /me/passkeys': ['member'],
  'PATCH /me/passkeys/:id': ['member', { name: 'Phone' }],
  'DELETE /me/passkeys/:id': ['member'],
  'POST /me/recovery-codes': ['member', password],
  'GET /me/apps': ['member'],
  'GET /me/rules': ['member'],
  'POST /me/rules/accept': ['member', { version: 'x' }],
  'DELETE /me/apps/:id': ['member'],
  'GET /invites': ['member'],
  'POST /invites/generate': ['member'],
  'POST /invites/:code/accept': ['member'],
  'POST /invites/:code/cancel': ['member'],
  'POST /invites/:code/resend': ['member'],
  'POST /invites/:code/renew': ['member'],
  'GET /invites/:code/uses': ['member'],

  'POST /invites': ['moderator'],
  'POST /invites/bulk': ['moderator', { count: 1 }],
  'GET /applications': ['moderator'],
  'POST /applications/:user_id/approve': ['moderator'],
  'POST /applications/:user_id/deny': ['moderator'],
  'GET /users': ['moderator'],
  'GET /users/:id': ['moderator'],
  'GET /users/:id/tree': ['moderator'],
  'GET /users/:id/answers': ['moderator'],
  'GET /rules/:version': ['moderator'],
  'POST /users/:id/suspend': ['moderator'],
  'POST /users/:id/restore': ['moderator'],
  'GET /waitlist': ['moderator'],
  'POST /waitlist/:id/invite': ['moderator'],
  'POST /waitlist/:id/decline': ['moderator'],
  'GET /referrals': ['moderator'],
  'GET /referrals/leaderboard': ['member'],
  'POST /referrals/:invitee_id/void': ['moderator'],
  'POST /referrals/:invitee_id/confirm': ['moderator'],
  'GET /destinations': ['moderator'],
  'GET /audit': ['moderator'],
  'GET /stats': ['moderator'],

  'DELETE /invites/:code': ['key'],
  'PATCH /users/:id': ['key', { can_invite: true }],
  'DELETE /users/:id': ['key'],
  'POST /users/:id/invite-grants': ['key', { amount: 1 }],
  'POST /users/:id/password-link': ['key'],
  'POST /groups': ['key', { name: 'admin' }],
  'GET /groups': ['key'],
  'DELETE /groups/:name': ['key'],
  'POST /users/extend': ['key', { all: true, extend_by: '1d' }],
  'POST /rules/ask-again': ['key'],
  'GET /settings': ['key'],
  'PATCH /settings': ['key', { invites_enabled: true }],
  'GET /jobs': ['key'],
  'POST /jobs/retry': ['key'],
  'POST /destinations/:name/retry': ['key'],
  'POST /jobs/:id/retry': ['key'],
  'POST /users/:id/usage': ['key', { files: 1 }],
  'PUT /users/:id/usage': ['key', { files: 1 }],
  'DELETE /users/:id/two-factor': ['admin'],
  'POST /apps': ['admin', { name: 'Wiki', redirect_uris: ['https://wiki.example/cb'] }],
  'GET /apps': ['admin'],
  'PATCH /apps/:id': ['admin', { name: 'Wiki' }],
  'DELETE /apps/:id': ['admin'],
  'POST /apps/:id/secret': ['admin'],
  'DELETE /retired-usernames/:name': ['admin'],
  'GET /signing-keys': ['admin'],
  'POST /signing-keys': ['admin'],
  'POST /api-keys': ['admin', { name: 'another' }],
  'GET /api-keys': ['admin'],
  'DELETE /api-keys/:id': ['admin'],
  'POST /webhooks': ['admin', { url: 'http://127.0.0.1:1', events: ['referral.milestone'] }],
  'POST /webhooks/:id/enable': ['admin'],
  'GET /webhooks': ['admin'],
  'DELETE /webhooks/:id': ['admin'],
  'GET /webhooks/:id/deliveries': ['admin'],
  'POST /webhooks/:id/deliveries/:delivery_id/resend': ['admin'],
  'GET /auth/verify': ['member'],
  'GET /openapi.json': ['stranger'],
};

const OWN_ACCOUNT = /\/(me\b|auth\/(logout|password|reauthenticate)|generate|accept)/;

test('a read-only key changes nothing, and a revoked one reads nothing, on any route', async () => {
  const site = await startDiscordSite(SETTINGS);
  const [member, readOnly, revoked] = [await site.join(), await site.key({ read_only: true }), await site.key()];
  await ok(site.admin.delete(`/api-keys/${revoked.id}`));
  await site.settle();
  const events = site.db.count('events');

  for (const [endpoint, [lowest, body]] of Object.entries(TABLE).filter(([, [who]]) => who !== 'stranger')) {
    const [method, pattern] = endpoint.split(' ');
    const call = (caller) => outcome(caller[method.toLowerCase()](pattern.replace(/:\w+/g, member.id), body));
    const as = (key) => (lowest === 'member' ? key.actingAs(member.id) : key);
    expect(await call(as(revoked)), endpoint).toBe('401 UNAUTHENTICATED');
    // That route reads its entry before it changes anything, and finds none.
    if (method !== 'GET' && !endpoint.endsWith('/invite'))
      expect(await call(as(readOnly)), endpoint).toBe('403 FORBIDDEN');
  }
  expect(await outcome(readOnly.post('/auth/forgot', { email: member.email }))).toBe('403 FORBIDDEN');
  expect(site.db.count('events')).toBe(events);
});

test('the table has every route', async () => {
  const site = await startDiscordSite(SETTINGS);
  expect(Object.keys(TABLE).sort()).toEqual((await endpointsOf(site)).sort());
});

test("each route's operation declares the callers that the table has", () => {
  const lowestCaller = {
    anyone: 'stranger',
    applicant: 'stranger',
    authenticated: 'member',
    member: 'member',
    'member before enrolling': 'member',
    'member in person': 'member',
    staff: 'moderator',
    admin: 'key',
    'admin in person': 'admin',
  };
  // Anyone may ask whether a visitor is a member. The answer for one who is not is 401.
  for (const { endpoint, operation } of routes.filter(({ endpoint }) => endpoint !== 'GET /auth/verify')) {
    expect(lowestCaller[operation.allow], endpoint).toBe(TABLE[endpoint][0]);
    expect(operation.allow.startsWith('member'), endpoint).toBe(OWN_ACCOUNT.test(endpoint));
  }
});

test('every route admits its callers, and no others', async () => {
  const site = await startDiscordSite({ ...SETTINGS, INVITE_SCHEDULE: '0s' }, ON_LOCALHOST);
  const callers = {
    stranger: site.stranger,
    applicant: await site.join(),
    member: await site.join(),
    moderator: await site.join({ role: 'moderator' }),
    key: await site.key(),
    admin: site.admin,
  };
  // An applicant cannot log in. This one has a session all the same.
  site.db.run('update users set approved_at = null where id = ?', callers.applicant.id);

  for (const [endpoint, [lowest, body]] of Object.entries(TABLE)) {
    const [method, pattern] = endpoint.split(' ');
    for (const [rank, name] of CALLERS.entries()) {
      const headers = { 'cf-connecting-ip': `192.0.2.${rank}` };
      const answer = await callers[name][method.toLowerCase()](pattern.replace(/:\w+/g, NOBODY), body, headers);
      const verdict = ['UNAUTHENTICATED', 'FORBIDDEN'].includes(answer.body.code)
        ? answer.body.code
        : answer.status >= 500
          ? 'broken'
          : 'admitted';
      const expected = rank >= CALLERS.indexOf(lowest) ? 'admitted' : rank < 2 ? 'UNAUTHENTICATED' : 'FORBIDDEN';
      // A key that acts for nobody has no account of its own.
      const refusedToKey =
        name === 'key' &&
        (endpoint.includes('verify') && lowest === 'member'
          ? 'UNAUTHENTICATED'
          : OWN_ACCOUNT.test(endpoint) && 'FORBIDDEN');
      expect(verdict, `${endpoint} as ${name}`).toBe(refusedToKey || expected);
      if (endpoint.includes('logout') && answer.status === 200)
        callers[name] = site.signedIn(await ok(site.logIn(callers[name].name)));
    }
  }
});

test('until a required factor is added, only the routes for enrolling admit anyone', async () => {
  const site = await startDiscordSite({ ...SETTINGS, REQUIRE_TWO_FACTOR: 'all' }, ON_LOCALHOST);
  const forEnrolling =
    /logout|reauthenticate|GET \/me$|DELETE \/me\/discord\/login|\/me\/(confirmation|security|totp|passkeys|recovery)/;
  for (const [endpoint, [lowest, body]] of Object.entries(TABLE)) {
    if (lowest === 'stranger' || forEnrolling.test(endpoint)) continue;
    const [method, pattern] = endpoint.split(' ');
    const call = site.admin[method.toLowerCase()](pattern.replace(/:\w+/g, NOBODY), body);
    expect(await outcome(call), endpoint).toBe('403 TWO_FACTOR_SETUP_REQUIRED');
  }
});
