import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { startDiscordSite } from './support/discord-site.ts';
import { withHooks } from './support/hooks.ts';
import { details, startSite } from './support/site.ts';

const ACTIONS = ['Create', 'Accept', 'Cancel', 'Reject'];

test('each action calls its permission function, its before-hook and then its after-hook', async () => {
  const heard = [];
  const hear = (name, answer) => [name, (attempt) => heard.push({ name, ...attempt }) && answer];
  const hooks = ACTIONS.flatMap((action) => [
    hear(`can${action}Invite`, true),
    hear(`before${action}Invite`),
    hear(`after${action}Invite`),
  ]);
  const site = await startSite(await withHooks(Object.fromEntries(hooks)));
  const during = async (work) => {
    await site.settle();
    heard.length = 0;
    const result = await work();
    await site.settle();
    return [
      result,
      heard.map(({ name, actor, invite, newAccount }) => `${name} ${actor?.name} ${invite.status} ${newAccount}`),
    ];
  };

  const [invite, creating] = await during(() => site.invite({ metadata: { plan: 'pro' }, auto_approve: true }));
  expect(creating).toEqual(['can', 'before', 'after'].map((when) => `${when}CreateInvite root pending false`));
  expect(heard.map((attempt) => attempt.invite)).toEqual([invite, invite, invite]);

  const [, registering] = await during(() => ok(site.register(invite.code, 'ada')));
  expect(registering).toEqual([
    'canAcceptInvite undefined pending true',
    'beforeAcceptInvite undefined pending true',
    'afterAcceptInvite ada used true',
  ]);
  expect(heard[0].newcomer).toEqual({ name: 'ada', email: 'ada@example.com' });

  const ada = site.signedIn(await ok(site.logIn('ada')));
  for (const [action, caller, status] of [
    ['Accept', ada, 'used'],
    ['Cancel', site.admin, 'canceled'],
    ['Reject', ada, 'rejected'],
  ]) {
    const { code } = await site.invite({ role: 'moderator', email: ada.email });
    const [, calls] = await during(() => ok(caller.post(`/invites/${code}/${action.toLowerCase()}`)));
    expect(calls).toEqual([
      `can${action}Invite ${caller.name} pending false`,
      `before${action}Invite ${caller.name} pending false`,
      `after${action}Invite ${caller.name} ${status} false`,
    ]);
  }
  expect((await during(() => site.stranger.page('/invites/generate', {})))[1]).toEqual([]);
});

test('a hook that refuses an action does so on every interface, and nothing is spent', async () => {
  const site = await startDiscordSite({
    INVITE_SCHEDULE: '0s',
    ...(await withHooks({
      beforeCreateInvite: ({ invite }) => (invite.email?.endsWith('@rival.example') ? 'Not that company.' : undefined),
      canAcceptInvite: ({ newcomer }) => newcomer.name !== 'eve',
    })),
  });
  const ada = await site.joinLinked();
  const email = 'spy@rival.example';
  expect(await ada.post('/invites/generate', { email })).toMatchObject({
    status: 403,
    body: { message: 'Not that company.' },
  });
  expect((await ada.page('/invites/generate', { email })).text).toContain('Not that company.');
  expect((await site.slash(ada.user, 'invite create', { email })).content).toBe('Not that company.');
  expect((await ok(site.admin.post('/invites/bulk', email, { 'content-type': 'text/csv' }))).skipped).toEqual([
    { row: 1, reason: 'Not that company.' },
  ]);

  const { code } = await ok(ada.post('/invites/generate'));
  expect(await outcome(ada.post(`/invites/${code}/renew`, { email }))).toBe('403 FORBIDDEN');
  expect(await outcome(site.register(code, 'eve'))).toBe('403 FORBIDDEN');
  expect((await site.stranger.page(`/invite/${code}`, details('eve'))).status).toBe(403);
  expect(await ok(ada.get('/invites'))).toMatchObject({ invites_remaining: 2, invites: [{ uses: 0 }] });
});

test('generateCode is called again when its code is taken, and sendMail is retried when it fails', async () => {
  const codes = [
    'first-code',
    'first-code',
    'second-code',
    'second-code',
    'second-code',
    'third-code',
    'fourth-code',
    '!',
  ];
  const sent = [];
  const site = await startSite(
    await withHooks({
      generateCode: () => codes.shift(),
      sendMail(mail) {
        if (mail.to !== 'root@example.com' && sent.push(mail) === 1) throw new Error('Down');
      },
    }),
  );
  expect([(await site.invite({ email: 'ada@example.com' })).code, (await site.invite()).code]).toEqual([
    'first-code',
    'second-code',
  ]);
  expect((await ok(site.admin.post('/invites/bulk', { count: 2 }))).invites.map(({ code }) => code)).toEqual([
    'third-code',
    'fourth-code',
  ]);
  expect(await outcome(site.admin.post('/invites'))).toBe('500 INTERNAL');
  await site.advance('5s');
  expect(sent).toEqual([sent[0], sent[0]]);
  expect([sent[0].to, site.mail.tries]).toEqual(['ada@example.com', 0]);
});
