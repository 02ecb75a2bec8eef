// The scripts that make fixtures and the tests that open them both use this, so that their findings can be compared.
import { expect } from 'vitest';

/** Each is added to the one before. They reach the jobs that are due, then reminders, expiry and the allowance. */
const WAITS_IN_MINUTES = { '10m': 10, '3d': 3 * 24 * 60, '12d': 12 * 24 * 60 };

const tally = (items) => Object.fromEntries([...Map.groupBy(items.toSorted(), String)].map(([k, v]) => [k, v.length]));

/** A mail without its wording: its recipient, its links into the site, and any code for /verify. */
function outline({ to, text }, publicUrl) {
  const links = text.split(/\s/).flatMap((word) => (word.startsWith(publicUrl) ? word.slice(publicUrl.length) : []));
  return [to[0], ...new Set([...links, ...(text.match(/(?<=\/verify code:)\w+/g) ?? [])].sort())].join(' ');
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
    expect(column("select subscriber, error from jobs where status = 'pending' and error is not null")).toEqual([]);
    effects[wait] = {
      mails: site.mail.sent
        .slice(mailsBefore)
        .map((mail) => outline(mail, site.vars.PUBLIC_URL))
        .sort(),
      events: tally(column('select type from events')),
      deadJobs: column("select subscriber from jobs where status = 'dead' order by 1"),
      users: column('select id, status from users order by id'),
      referrals: column('select invitee_id, status from referrals order by invitee_id'),
      discord: discord && {
        messagesByChannel: tally(discord.messages.map(({ channel_id }) => channel_id)),
        openCards: discord.messages.filter(({ components }) => components.length).length,
        roles: Object.fromEntries([...discord.members].map(([id, { roles }]) => [id, roles.toSorted().join(' ')])),
        serverInvites: discord.invites.size,
      },
    };
  }
  return effects;
}
