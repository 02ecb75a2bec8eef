// The jobs that were waiting when a release's site was stopped.

import { createHmac } from 'node:crypto';
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { describe, expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import {
  effectsOfWaiting,
  isPartOfAnother,
  linesSent,
  logoutOutline,
  tally,
  WAITING_JOBS,
  withoutExpiry,
} from './effects.ts';
import { fixturesOf, RELEASES, RELEASES_WITH_APPS } from './fixtures.ts';
import { resume, resumeWithDiscord } from './resume.ts';

/** Leaves out what depends on the seconds between jobs, which pacing changes. */
const comparable = (effects) =>
  Object.values(effects).map(({ mails, ...rest }) => ({
    ...rest,
    mails: mails.map(withoutExpiry).filter((mail, _, all) => !isPartOfAnother(mail, all)),
  }));

function expectDeliveries({ received }, { secret, deliveries }) {
  const signingKey = Buffer.from(secret.replace('whsec_', ''), 'base64');
  const byId = new Map(received.webhook.map((request) => [request.headers['webhook-id'], request]));
  for (const [id, body] of Object.entries(deliveries)) {
    expect([...byId.keys()]).toContain(id);
    const { headers, text } = byId.get(id);
    const signature = createHmac('sha256', signingKey).update(`${id}.${headers['webhook-timestamp']}.${text}`);
    expect(headers['webhook-signature']).toBe(`v1,${signature.digest('base64')}`);
    expect(JSON.parse(text)).toMatchObject(body);
  }
}

/** The logout tokens that the app has been sent. Each must verify against the keys that the release published. */
async function verifiedLogouts({ received }, { apps, settings }) {
  const tokens = received.logout.map(({ text }) => new URLSearchParams(text).get('logout_token'));
  for (const token of tokens) {
    const currentDate = new Date(decodeJwt(token).iat * 1000);
    await jwtVerify(token, createLocalJWKSet(apps.jwks), {
      issuer: settings.PUBLIC_URL,
      typ: 'logout+jwt',
      currentDate,
    });
  }
  return tokens.map(logoutOutline).sort();
}

describe.for(RELEASES)('the waiting jobs of release %s', (release) => {
  const { text, json } = fixturesOf(release);
  const made = json('discord.json');

  test('do what they did in the release', async () => {
    // The site keeps the release's wording, so that a phrase can be reworded.
    const WORDING = JSON.stringify(Object.fromEntries(json('phrases.json').map((phrase) => [phrase, phrase])));
    const site = await resumeWithDiscord(release, { settings: { WORDING } });
    const waiting = site.db.all("select id from jobs where status = 'pending'").map(({ id }) => id);
    const sent = linesSent(site, site.discord);

    expect(comparable(await effectsOfWaiting(site, site.discord))).toEqual(comparable(made.effects));
    expect(Object.fromEntries(site.hookCalls)).toMatchObject(made.hookCalls);
    expectDeliveries(site, made.webhook);
    // Recurring jobs go on waiting, for a later time.
    const left = site.db.all(`select id from ${WAITING_JOBS} and run_at <= ?`, site.now());
    expect(left.filter(({ id }) => waiting.includes(id))).toEqual([]);
    if (!RELEASES_WITH_APPS.includes(release)) return;

    // A message may gain a line, but must not lose one.
    const { lines, deliveries, logouts, recurringJobs } = made.afterwards;
    const today = sent();
    const lost = Object.entries(lines).flatMap(([to, each]) =>
      each.filter((line) => !today[to]?.includes(line)).map((line) => `${to}: ${line}`),
    );
    expect(lost).toEqual([]);
    expect(tally(site.received.webhook.map(({ text }) => JSON.parse(text).type))).toEqual(deliveries);
    expect(await verifiedLogouts(site, made)).toEqual(logouts);
    expect(site.received.disabledWebhook).toEqual([]);
    expect(await ok(site.admin.get('/destinations'))).toMatchObject({ destinations: [{ reason: 'gone' }] });
    const stillWaiting = site.db.all("select subscriber from jobs where status = 'pending' and run_at > ?", site.now());
    expect(stillWaiting.map(({ subscriber }) => subscriber)).toEqual(expect.arrayContaining(recurringJobs));

    const { name } = made.expiry.expiring;
    expect(await site.user(name)).toMatchObject({ status: 'expired' });
    expect(site.mail.to(`${name}@example.com`, /has expired/)).toHaveLength(1);
  });

  test('do so on a site without Discord', async () => {
    const plain = json('no-discord.json');
    expect(await effectsOfWaiting(await resume(text('no-discord.sql'), plain))).toEqual(plain.effects);
  });

  test('include a dead one, which can be retried', async () => {
    const site = await resumeWithDiscord(release);
    await site.skip('1m');
    const { jobs } = await ok(site.admin.get('/jobs?status=dead'));
    await ok(site.admin.post(`/jobs/${jobs[0].id}/retry`));
    await site.mail.waitFor('dead@example.com');
  });
});

describe.for(RELEASES_WITH_APPS)('the paused destinations of release %s', (release) => {
  const made = fixturesOf(release).json('discord.json');

  test('are still paused, and an admin can resume a webhook and an app', async () => {
    const site = await resumeWithDiscord(release);
    const { admin, received } = site;
    expect((await ok(admin.get('/destinations'))).destinations).toMatchObject(made.paused);

    await ok(admin.post(`/webhooks/${made.disabledWebhook.id}/enable`));
    await expect
      .poll(() => received.disabledWebhook.map(({ text }) => JSON.parse(text)))
      .toMatchObject([made.disabledWebhook.waiting]);
    expect([site.mail.sent, received.logout]).toEqual([[], []]);

    const app = made.paused.find(({ name }) => name.startsWith('logout:'));
    await ok(admin.post(`/destinations/${app.name}/retry`));
    await expect.poll(() => received.logout.length).toBe(app.waiting_jobs);
    expect(made.afterwards.logouts).toEqual(expect.arrayContaining(await verifiedLogouts(site, made)));
  });
});
