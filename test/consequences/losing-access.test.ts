import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startFactorSite, withPassword } from '../support/factors.ts';
import { addApp, ENDED, oauthOutcome, verified, WORKING } from '../support/oidc.ts';
import { watchEffects } from './effects.ts';

const inThePast = (site) => new Date(site.now() - 1000).toISOString();

/**
 * Each way in which Ada loses an app that is for the group `family` and for moderators. She is in that group, unless
 * `as` says otherwise. The paths to one outcome have the same `event` about her, with the same jobs, webhook and mails.
 */
const OUTCOMES = {
  suspended: {
    event: 'user.suspended',
    user: { status: 'suspended' },
    paths: {
      'by the API': ({ site, ada }) => ok(site.admin.post(`/users/${ada.id}/suspend`)),
      'by an API key': async ({ site, ada }) => ok((await site.key()).post(`/users/${ada.id}/suspend`)),
      'in the console': ({ site, ada }) => site.admin.page(`/admin/members/${ada.id}/suspend`, {}),
      "with her inviter's branch": ({ site, inviter }) =>
        ok(site.admin.post(`/users/${inviter.id}/suspend`, { include_descendants: true })),
      "with her deleted inviter's branch": async ({ site, inviter }) => {
        await ok(site.admin.delete(`/users/${inviter.id}`));
        await ok(site.admin.post(`/users/${inviter.id}/suspend`, { include_descendants: true }));
      },
    },
  },
  expired: {
    event: 'user.expired',
    user: { status: 'expired' },
    mails: ['Your Guestlist membership has expired'],
    jobs: ['mail.expired', 'webhook'],
    paths: {
      'by an admin': ({ site, ada }) => ok(site.admin.patch(`/users/${ada.id}`, { expires_at: inThePast(site) })),
      'with her inviter': ({ site, inviter }) =>
        ok(site.admin.patch(`/users/${inviter.id}`, { expires_at: inThePast(site) })),
      'by the clock': async ({ site, ada }) => {
        await ok(site.admin.patch(`/users/${ada.id}`, { expires_at: new Date(site.now() + 20_000).toISOString() }));
        await site.advance('21s');
      },
    },
  },
  deleted: {
    event: 'user.deleted',
    user: { name: 'ada' },
    paths: {
      'by an admin': ({ site, ada }) => ok(site.admin.delete(`/users/${ada.id}`)),
      'in the console': ({ site, ada }) => site.admin.page(`/admin/members/${ada.id}/delete`, {}),
      'by herself': ({ ada }) => ok(ada.delete('/me', withPassword)),
    },
  },
  'out of the group': {
    event: 'user.updated',
    user: { status: 'active', groups: [] },
    paths: {
      'by the API': ({ site, ada }) => ok(site.admin.patch(`/users/${ada.id}`, { groups: [] })),
      'in the console': ({ site, ada }) => site.admin.page(`/admin/members/${ada.id}/groups`, {}),
    },
  },
  demoted: {
    as: { role: 'moderator', groups: [] },
    event: 'user.updated',
    user: { role: 'member' },
    paths: {
      'by the API': ({ site, ada }) => ok(site.admin.patch(`/users/${ada.id}`, { role: 'member' })),
      'in the console': ({ site, ada }) => site.admin.page(`/admin/members/${ada.id}/role`, { role: 'member' }),
    },
  },
  'promoted past the role': {
    as: { role: 'moderator', groups: [] },
    event: 'user.updated',
    user: { role: 'admin' },
    paths: {
      'by an admin': ({ site, ada }) => ok(site.admin.patch(`/users/${ada.id}`, { role: 'admin' })),
      'by an invite': async ({ site, ada }) =>
        ok(ada.post(`/invites/${(await site.invite({ role: 'admin' })).code}/accept`)),
      'by the command line': async ({ site, ada }) => {
        await ok(site.admin.patch(`/users/${ada.id}`, { expires_at: null }));
        await guestlist(scratchFolder(), ['admin', 'ada', '--promote'], site.vars);
        await site.fireCron();
      },
    },
  },
  'left out by the app': {
    paths: {
      'when it is narrowed': ({ site, app }) => ok(site.admin.patch(`/apps/${app.id}`, { groups: ['admin'] })),
    },
  },
};

async function start(as = { groups: ['family'] }) {
  const site = await startFactorSite({ INVITE_SCHEDULE: '0s' });
  await ok(site.admin.post('/groups', { name: 'family' }));
  const [app, inviter] = [
    await addApp(site, { groups: ['family', 'moderator'] }),
    await site.join({ membership_duration: '90d' }),
  ];
  const ada = await site.confirmedMember({ name: 'ada', invitedBy: inviter });
  await ok(site.admin.patch(`/users/${ada.id}`, as));
  return { site, app, inviter, ada };
}

const cases = Object.entries(OUTCOMES).flatMap(([name, { paths, ...expected }]) =>
  Object.entries(paths).map(([how, take]) => [`${name} ${how}`, take, expected]),
);

test.each(cases)('%s, a member loses the app as by every other path', async (_name, take, expected) => {
  const { as, event, user, jobs = ['webhook'], mails = [] } = expected;
  const community = await start(as);
  const { site, app, ada } = community;
  const bob = await site.join({ groups: ['family'], role: event ? 'member' : 'admin' });
  const phone = site.signedIn(await ok(site.logIn(ada.name)));
  const logins = [
    await app.logIn(ada),
    await app.logIn(ada),
    await app.logIn(phone, { scope: 'openid offline_access' }),
  ];
  const [code, bobs] = [await app.code(ada), await app.logIn(bob)];
  const effects = await watchEffects(site);
  await take(community);

  const about = await effects.about(ada);
  const logouts = await Promise.all(app.logouts.map((token) => verified(site, token, app.client_id)));
  expect({
    tokens: await Promise.all(logins.map(app.tries)),
    code: await oauthOutcome(app.redeem(code)),
    unrevokedGrants: site.db.count('grants where user_id = ? and not revoked', ada.id),
    logouts: logouts.map(({ sub, sid }) => [sub, sid]).sort(),
    jobs: event && about.jobsOf(event).filter((name) => name !== 'logout' && name !== 'membership.notices'),
    webhook: event && about.deliveries(event).at(-1)?.user,
    mails: about.mails.map(({ subject }) => subject),
    others: [await app.tries(bobs), await outcome(bob.get('/me'))],
  }).toEqual({
    tokens: [ENDED, ENDED, ENDED],
    code: '400 invalid_grant',
    unrevokedGrants: 0,
    logouts: [logins[0], logins[2]].map(({ claims }) => [ada.id, claims.sid]).sort(),
    jobs: event && jobs,
    webhook: event && expect.objectContaining(user),
    mails,
    others: [WORKING, '200'],
  });
});
