import { generateKeyPairSync, sign } from 'node:crypto';
import { expect } from 'vitest';
import { ok } from './caller.ts';
import { IDS, startDiscord } from './discord.ts';
import { fetchDirectly } from './http.ts';
import { linkIn } from './resend.ts';
import { startSite } from './site.ts';

const { publicKey, privateKey } = generateKeyPairSync('ed25519');

export const discordVars = (discord) => ({
  ...IDS,
  DISCORD_TOKEN: 'bot-token',
  DISCORD_CLIENT_SECRET: 'client-secret',
  DISCORD_API_URL: discord.url,
  DISCORD_PUBLIC_KEY: publicKey.export({ type: 'spki', format: 'der' }).subarray(-32).toString('hex'),
});

export const signed = (body, timestamp = String(Math.floor(Date.now() / 1000))) => ({
  'x-signature-timestamp': timestamp,
  'x-signature-ed25519': sign(null, Buffer.from(timestamp + body), privateKey).toString('hex'),
});

export const codeIn = (text) => /\/verify code:(\w+)/.exec(text)[1];

/** A site with Discord switched on, a member of staff in its server, and ways to act there. */
export async function startDiscordSite(settings, options) {
  let now = Date.now;
  const discord = await startDiscord(() => now());
  const site = await startSite({ ...discordVars(discord), ...settings }, options);
  now = site.now;
  let interactions = 0;

  /** Sends a signed interaction. It gives Discord's view of the answer, with `content` filled in even if it came late. */
  async function interact(user, type, data, more = {}) {
    const id = String(++interactions);
    const member = { ...discord.members.get(user.id), permissions: user === site.owner ? '8' : '0' };
    const body = JSON.stringify({
      id,
      token: `token${id}`,
      application_id: IDS.APPLICATION_ID,
      guild_id: IDS.GUILD_ID,
      type,
      member,
      data,
      ...more,
    });
    const answer = await (
      await fetchDirectly(`${site.origin}/discord/interactions`, { method: 'POST', body, headers: signed(body) })
    ).json();
    const late = async () => {
      await expect.poll(() => discord.lateAnswers.has(`token${id}`)).toBe(true);
      return discord.lateAnswers.get(`token${id}`);
    };
    await more.onAnswer?.(answer);
    return { type: answer.type, ...answer.data, ...([5, 6].includes(answer.type) && (await late())) };
  }

  return Object.assign(site, {
    discord,
    staff: discord.add(discord.newUser('staffer'), [IDS.STAFF_ROLE_ID]),
    owner: discord.add(discord.newUser('owner')),
    cards: () => discord.inChannel(IDS.APPROVAL_CHANNEL_ID),
    staffLog: () => discord.inChannel(IDS.LOG_CHANNEL_ID).map(({ content }) => content),

    slash(user, command, given = {}, more = undefined) {
      const [name, sub] = command.split(' ');
      const options = Object.entries(given).map(([option, value]) => ({
        name: option,
        type: 3,
        value: value.id ?? value,
      }));
      return interact(user, 2, { name, type: 1, options: sub ? [{ type: 1, name: sub, options }] : options }, more);
    },
    click(user, message, label, more) {
      const { custom_id } = message.components[0].components.find((button) => button.label === label);
      return interact(user, 3, { custom_id, component_type: 2 }, more);
    },
    submitModal: (user, { custom_id }, value) =>
      interact(user, 5, { custom_id, components: [{ type: 18, component: { type: 4, custom_id: 'reason', value } }] }),

    /** Follows a link to Discord's consent page, as a browser would. It gives the way back. */
    async beginConsent(path) {
      const { location, headers } = await site.stranger.page(path);
      const cookie = headers
        .getSetCookie()
        .map((each) => each.split(';')[0])
        .join('; ');
      const state = new URL(location).searchParams.get('state');
      return {
        location,
        back: (query, jar = cookie) =>
          site
            .as('', { authorization: '', cookie: jar })
            .page(`/discord/callback?${new URLSearchParams({ state, ...query })}`),
      };
    },

    /** An applicant who has joined by their minted invite and verified. */
    async applyAndVerify(options = {}, account = undefined) {
      const applicant = await site.apply(options);
      const mail = await site.mail.waitFor(applicant, /application/);
      const user =
        account ?? discord.joinBy(linkIn(mail, 'discord.gg'), discord.newUser(`${applicant.name}.d`, options));
      await site.slash(user, 'verify', { code: codeIn(mail.text) });
      await site.settle();
      return { ...applicant, user, card: site.cards().at(-1) };
    },
    async joinLinked(options) {
      const applicant = await site.applyAndVerify(options);
      await site.approve(applicant);
      await site.settle();
      return { ...site.signedIn(await ok(site.logIn(applicant.name))), user: applicant.user };
    },
  });
}
