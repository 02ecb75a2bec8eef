import { expect } from 'vitest';
import { ok } from './caller.ts';
import { IDS } from './discord.ts';
import { startDiscordSite } from './discord-site.ts';

export const ROLES = {
  REQUIRED_ROLE_ID: '201',
  ENTRY_ROLE_ID: '202',
  INVITED_ROLE_ID: '203',
  REMOVE_ON_VALIDATE_ROLE_ID: '202',
};
export const CHANNELS = { REWARD_CHANNEL_ID: '301', LEADERBOARD_CHANNEL_ID: '302' };

/** A site that runs referrals alone, unless the settings name an approval channel. */
export async function startReferralSite(settings = {}, options = undefined) {
  const site = await startDiscordSite({ APPROVAL_CHANNEL_ID: '', ...ROLES, ...CHANNELS, ...settings }, options);
  const { discord } = site;
  // Referrals are checked on the hour, so every test starts just after one, whatever the time of day.
  await site.skip(`${3660 - Math.floor((site.now() % 3_600_000) / 1000)}s`);
  return Object.assign(site, {
    /** A member of the server, with their link. */
    async inviter(name = 'host') {
      const user = discord.add(discord.newUser(name), [IDS.MEMBER_ROLE_ID]);
      return { ...user, link: /\/r\/\w+/.exec((await site.slash(user, 'referral link')).content)[0] };
    },
    /** Someone follows a link and consents. It gives them, and the page that they come back to. */
    async refer({ link }, user = discord.newUser('guest')) {
      const { back } = await site.beginConsent(`${link}/join`);
      return { ...user, page: await back({ code: discord.consent(user) }) };
    },
    /** Adds open referrals as if each had joined just now, which is faster than taking them through Discord. */
    addReferrals: (host, count, roles = []) =>
      Array.from({ length: count }, () => {
        const guest = discord.add(discord.newUser('guest'), [...roles]);
        const columns = 'id, inviter_id, invitee_id, invitee_name, status, joined_at, check_at';
        const values = [guest.id, host.id, guest.id, site.now(), site.now() + 3_600_000];
        site.db.run(`insert into referrals (${columns}) values (?, ?, ?, 'guest', 'pending', ?, ?)`, ...values);
        return guest;
      }),
    giveRole: (user) => discord.rolesOf(user).push(ROLES.REQUIRED_ROLE_ID),
    tokensOf: async (user) => Number(/week: (\d+)/.exec((await site.slash(user, 'referral stats')).content)[1]),
    async statesOf(...users) {
      const { referrals } = await ok(site.admin.get('/referrals'));
      return users
        .map(({ id }) => referrals.find((each) => each.invitee_id === id))
        .map((each) => each && [each.status, each.failure].filter(Boolean).join(' '));
    },
    /** Waits until every referral that is due has been checked. */
    async checked() {
      await expect.poll(() => site.db.count('referrals where check_at <= ?', site.now())).toBe(0);
      await site.settle();
    },
    async pass(duration) {
      await site.advance(duration);
      await site.checked();
    },
  });
}
