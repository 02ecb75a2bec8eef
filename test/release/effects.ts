// The scripts that make fixtures and the tests that open them both use this, so that their findings can be compared.
import { decodeJwt } from 'jose';
import { expect } from 'vitest';

/** Each is added to the one before. They reach the jobs that are due, then reminders, expiry and the allowance. */
const WAITS_IN_MINUTES = { '10m': 10, '3d': 3 * 24 * 60, '12d': 12 * 24 * 60 };

/** A disabled webhook's jobs are left out, as they wait for an admin. */
export const WAITING_JOBS =
  "jobs where status = 'pending' and subscriber not in (select name from destinations where reason = 'gone')";

/** Whether a pause is announced before it ends depends on which job runs first, so the announcements are left out. */
const isAboutPause = (message) => /^(⏸|▶)/.test(message);
const EVENTS = "events where type not glob 'destination.*'";

export const tally = (items) =>
  Object.fromEntries([...Map.groupBy(items.toSorted(), String)].map(([k, v]) => [k, v.length]));

/** A mail without its wording: its recipient, its links into the site, and any code for /verify. */
function outline({ to, text }, publicUrl) {
  const links = text.split(/\s/).flatMap((word) => (word.startsWith(publicUrl) ? word.slice(publicUrl.length) : []));
  return [to[0], ...new Set([...links, ...(text.match(/(?<=\/verify code:)\w+/g) ?? [])].sort())].join(' ');
}

/** When a link expires depends on the seconds between jobs, which pacing changes. */
export const withoutExpiry = (text) => text.replace(/(token=\d+\.[\w-]+)\.\w+\.\w+/g, '$1');

/** The application email without a server invite is not sent if the one with it is ready first. It takes outlines. */
export const isPartOfAnother = (mail, all) =>
  mail.includes('/status/') && all.some((other) => other.startsWith(`${mail} `));

/** Whom a logout token is for, and about. */
export function logoutOutline(token) {
  const { aud, sub, sid } = decodeJwt(token);
  return `${aud} ${sub} ${sid}`;
}

/**
 * Starts to watch mail and Discord. The function that it returns gives the lines that each address and channel has been
 * sent since. They are lines and not messages, because waiting messages may be merged.
 */
export function linesSent(site, discord) {
  const [mailsBefore, callsBefore] = [site.mail.sent.length, discord.calls.length];
  return () => {
    const mails = site.mail.sent.slice(mailsBefore);
    const outlines = mails.map((mail) => withoutExpiry(outline(mail, site.vars.PUBLIC_URL)));
    const texts = [
      ...mails
        .filter((_, index) => !isPartOfAnother(outlines[index], outlines))
        .map(({ to, subject, text }) => [to[0], `${subject}\n${text}`]),
      ...discord.calls.slice(callsBefore).flatMap(({ route, body }) => {
        const channel = /^POST \/channels\/(\d+)\/messages$/.exec(route)?.[1];
        return channel && body.content && !isAboutPause(body.content) ? [[channel, body.content]] : [];
      }),
    ];
    // The stand-in for Discord numbers its invites in the order that they are asked for.
    const linesOf = ([, text]) =>
      withoutExpiry(text)
        .replace(/Inv\d+/g, 'Inv')
        .split('\n')
        .filter(Boolean);
    return Object.fromEntries(
      [...Map.groupBy(texts, ([to]) => to)].map(([to, each]) => [to, [...new Set(each.flatMap(linesOf))].sort()]),
    );
  };
}

/** Lets time pass, and reports what the site's jobs did to the database, to mail and to Discord after each wait. */
export async function effectsOfWaiting(site, discord) {
  const effects = {};
  for (const [wait, minutes] of Object.entries(WAITS_IN_MINUTES)) {
    const mailsBefore = site.mail.sent.length;
    // The clock stands still, so that new links expire at the same moment in every run.
    await site.freezeAt(site.now() + minutes * 60_000);
    await site.settle();
    const column = (sql) => site.db.all(sql).map((row) => Object.values(row).join(' '));
    expect(column(`select subscriber, error from ${WAITING_JOBS} and error is not null`)).toEqual([]);
    effects[wait] = {
      mails: site.mail.sent
        .slice(mailsBefore)
        .map((mail) => outline(mail, site.vars.PUBLIC_URL))
        .sort(),
      events: tally(column(`select type from ${EVENTS}`)),
      deadJobs: column("select subscriber from jobs where status = 'dead' order by 1"),
      users: column('select id, status from users order by id'),
      referrals: column('select invitee_id, status from referrals order by invitee_id'),
      discord: discord && {
        messagesByChannel: tally(
          discord.messages.filter(({ content }) => !isAboutPause(content)).map(({ channel_id }) => channel_id),
        ),
        openCards: discord.messages.filter(({ components }) => components.length).length,
        roles: Object.fromEntries([...discord.members].map(([id, { roles }]) => [id, roles.toSorted().join(' ')])),
        serverInvites: discord.invites.size,
      },
    };
  }
  return effects;
}
