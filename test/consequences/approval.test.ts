import { expect, test } from 'vitest';
import { DAY } from '../../src/settings/duration.ts';
import { ok } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { withFactors } from '../support/factors.ts';
import { details } from '../support/site.ts';
import { watchEffects } from './effects.ts';

const NO_REVIEW = { REQUIRE_APPROVALS: 'false' };
const ON_CONFIRMING = { ...NO_REVIEW, REQUIRE_EMAIL_VERIFICATION: 'true' };

/** Each way in which an applicant becomes a member: the settings and the invite that it needs, and its last step. */
const PATHS = {
  'staff, by the API': { approve: (site, ada) => site.approve(ada) },
  'an API key': { approve: async (site, { id }) => ok((await site.key()).post(`/applications/${id}/approve`)) },
  'staff, in the console': { approve: (site, { id }) => site.admin.page(`/admin/applications/${id}/approve`, {}) },
  'staff, among several in the console': {
    approve: (site, { id }) => site.admin.page('/admin/applications/several', { user_id: id, decision: 'approve' }),
  },
  "staff, on the application's card": { approve: (site) => site.click(site.staff, site.cards().at(-1), 'Approve') },
  'staff, by a slash command': {
    approve: (site, { name }) => site.slash(site.staff, 'staff approve', { name }),
  },
  'an invite that skips review': { invite: { auto_approve: true } },
  'a site with no review': { settings: NO_REVIEW },
  'confirming the email': { settings: ON_CONFIRMING, approve: (site, ada) => site.confirmEmail(ada) },
  'confirming the email, with an invite that skips review': {
    settings: { REQUIRE_EMAIL_VERIFICATION: 'true' },
    invite: { auto_approve: true },
    approve: (site, ada) => site.confirmEmail(ada),
  },
  'resetting the password instead': { settings: ON_CONFIRMING, approve: (site, ada) => ok(site.resetPassword(ada)) },
  'an admin vouching for the email': {
    settings: ON_CONFIRMING,
    approve: (site, { id }) => ok(site.admin.patch(`/users/${id}`, { email_verified: true })),
  },
};

async function effectsOf({ settings, invite, approve }) {
  const site = withFactors(await startDiscordSite({ DISCORD_JOIN: 'off', ...settings }));
  site.mail.perSecond = 100;
  await ok(site.admin.post('/groups', { name: 'family' }));
  const { code } = await site.invite({ groups: ['family'], membership_duration: '30d', ...invite });
  const effects = await watchEffects(site);
  const ada = { ...details('ada'), id: (await ok(site.register(code, 'ada'))).user_id };
  await site.settle();
  await approve?.(site, ada);

  const { events, jobsOf, jobsOfChangeWith, deliveries, mails } = await effects.about(ada);
  const approval = {
    events: events.filter((type) => type === 'user.approved').length,
    // One job announces every member's expiry, and is filed under whichever event asks first.
    jobs: jobsOf('user.approved').filter((name) => name !== 'membership.notices'),
    plansExpiry: jobsOfChangeWith('user.approved').includes('membership.notices'),
    webhooks: deliveries('user.approved').map(({ user }) => ({
      status: user.status,
      role: user.role,
      groups: user.groups,
      days: user.expires_at && Math.round((Date.parse(user.expires_at) - Date.parse(user.approved_at)) / DAY),
    })),
    mails: mails
      .filter(({ subject }) => /approved/.test(subject))
      .map(({ text }) => ({ saysWhenItEnds: /membership ends on/.test(text) })),
  };
  for (const wait of ['15d', '9d', '7d']) await site.advance(wait);
  const later = (await effects.about(ada)).mails
    .slice(mails.length)
    .map(({ subject }) => subject)
    .sort();
  return { ...approval, later };
}

const JOBS = ['allowance.step', 'discord.card', 'discord.log', 'mail.approval', 'webhook'];

test.each(Object.keys(PATHS))('an approval by %s has the effects of every other', async (name) => {
  expect(await effectsOf(PATHS[name])).toEqual({
    events: 1,
    jobs: JOBS,
    plansExpiry: true,
    webhooks: [{ status: 'active', role: 'member', groups: ['family'], days: 30 }],
    mails: [{ saysWhenItEnds: true }],
    later: [
      'You have a new invite for Guestlist',
      'You have a new invite for Guestlist',
      'Your Guestlist membership ends soon',
      'Your Guestlist membership has expired',
    ],
  });
});

test('an approval by `guestlist admin --promote` differs only in making an admin who stays', async () => {
  async function approve(site) {
    const { exitCode } = await guestlist(scratchFolder(), ['admin', 'ada', '--promote'], site.vars);
    expect(exitCode).toBe(0);
    // A command's jobs wait for the cron trigger.
    await site.fireCron();
  }
  expect(await effectsOf({ approve })).toEqual({
    events: 1,
    jobs: JOBS.filter((name) => name !== 'allowance.step'),
    plansExpiry: false,
    webhooks: [{ status: 'active', role: 'admin', groups: ['family'], days: null }],
    mails: [{ saysWhenItEnds: false }],
    later: [],
  });
});

test("an approval by a password reset never names the Discord account of the applicant's earlier holder", async () => {
  const site = withFactors(await startDiscordSite(ON_CONFIRMING));
  const ada = await site.applyAndVerify();
  const effects = await watchEffects(site);
  await ok(site.resetPassword(ada));
  const { events, deliveries, jobsOf } = await effects.about(ada);
  expect(events).toContain('user.unlinked');
  expect(deliveries('user.approved')).toMatchObject([{ user: { status: 'active', discord: null } }]);
  expect(jobsOf('user.approved')).not.toContain('discord.news');
});
