import { ok } from '../support/caller.ts';
import { IDS, startDiscord } from '../support/discord.ts';
import { discordVars, signed } from '../support/discord-site.ts';
import { withHooks } from '../support/hooks.ts';
import { serveLoopback } from '../support/loopback.ts';
import { startEmptySite } from '../support/site.ts';
import { fixturesOf, loadAndMigrate } from './fixtures.ts';

/** Today's Worker on a released database, with its clock at the moment when that site was stopped. */
export async function resume(dump, { settings, stoppedAt }, standIns = {}, { runJobs = true } = {}) {
  const site = await startEmptySite({ ...settings, ...standIns }, { migrated: false });
  // A provider that allows more leaves less to wait for.
  site.mail.perSecond = 100;
  await site.freezeAt(stoppedAt);
  if (!runJobs) await site.steer('queues', { fault: 'drop' });
  await loadAndMigrate(site.db, dump);
  return site;
}

/** A release's site with Discord, with stand-ins for its server, its hooks, its webhooks' receivers and its app. */
export async function resumeWithDiscord(release, { settings, ...options } = {}) {
  const { text, json } = fixturesOf(release);
  const made = json('discord.json');

  let now = () => Date.parse(made.stoppedAt);
  const discord = await startDiscord(() => now());
  const { members, invites, messages } = made.server;
  for (const member of members) discord.members.set(member.user.id, member);
  for (const invite of invites) discord.invites.set(invite.code, invite);
  discord.messages.push(...messages);

  const received = { webhook: [], disabledWebhook: [], logout: [] };
  const receiver = await serveLoopback((request) => received[request.url.pathname.slice(1)].push(request) && [200]);
  const urls = { webhook: made.webhook.url, disabledWebhook: made.disabledWebhook?.url, logout: made.apps?.logoutUrl };
  let dump = text('discord.sql');
  for (const [name, url] of Object.entries(urls)) if (url) dump = dump.replaceAll(url, `${receiver}/${name}`);

  const hookCalls = new Map();
  const hooks = made.hooks.map((hook) => [hook, (given) => void hookCalls.set(given.id, { hook, ...given })]);
  const standIns = { ...discordVars(discord), ...(await withHooks(Object.fromEntries(hooks))), ...settings };
  const site = await resume(dump, made, standIns, options);
  now = site.now;

  let interactions = 0;
  function interact(member, type, data) {
    const id = `resumed${++interactions}`;
    const where = { application_id: IDS.APPLICATION_ID, guild_id: IDS.GUILD_ID };
    const body = JSON.stringify({ id, token: id, ...where, type, member: { ...member, permissions: '0' }, data });
    return fetch(`${site.origin}/discord/interactions`, { method: 'POST', body, headers: signed(body) });
  }
  const admin = site.as(made.sessions.root);
  const user = async (name) => (await ok(admin.get(`/users?q=${name}`))).users[0];
  return Object.assign(site, { admin, user, discord, received, hookCalls, interact });
}
