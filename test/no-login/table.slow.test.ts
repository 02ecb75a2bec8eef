// Keeps the table of requests that need no login, in docs/security.md, true.

import { readFileSync } from 'node:fs';
import { expect, inject, test } from 'vitest';
import { API_PREFIX, needsCredentials } from '../../src/api/route.ts';
import { routes } from '../../src/api/routes.ts';
import { callerAt } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { ON_LOCALHOST, withFactors } from '../support/factors.ts';
import { fetchDirectly } from '../support/http.ts';
import { addApp } from '../support/oidc.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { PASSWORD, startEmptySite } from '../support/site.ts';
import { SUCCEEDING } from './requests.ts';

/** Each request in the table, with its figures. A dash is a request that no stranger can make succeed. */
function documented() {
  const [, section] = /^### What each request costs$([^#]*)/m.exec(readFileSync('docs/security.md', 'utf8'));
  const rows = section.match(/^\|.*`.*/gm).map((row) => row.split('|').map((cell) => cell.trim()));
  const named = (cell, prefix) =>
    [...cell.matchAll(/`(\w+) (\S+)`/g)].map(([, method, path]) => `${method} ${prefix}${path}`);
  return Object.fromEntries(
    rows.flatMap(([, api, others, rowsIfWrong, rows, emails, cpu, limit]) => {
      expect(limit, api + others).not.toBe('');
      const hashes = Number(/(\d+) hash/.exec(cpu)?.[1] ?? 0);
      const figures = {
        rowsIfWrong: Number(rowsIfWrong),
        hashes,
        ...(rows !== '–' && { rows: Number(rows), emails: Number(emails) }),
      };
      return [...named(api, API_PREFIX), ...named(others, '')].map((request) => [request, figures]);
    }),
  );
}

/** Every route that the site's routers have. Each part's router is built by its first request. */
async function requestsOf(site) {
  for (const path of ['/', '/admin', '/api/v3/health', '/oauth/userinfo', '/discord/interactions'])
    await site.stranger.page(path);
  const all = await (await site.steer('routes')).json();
  // A page is also served with a slash at its end.
  return all.filter((request) => !(request.endsWith('/') && all.includes(request.slice(0, -1))));
}

const credential = {
  id: 'A',
  rawId: 'A',
  type: 'public-key',
  response: { clientDataJSON: 'A', authenticatorData: 'A', signature: 'A' },
};

/** Input that is well formed and wrong: made-up secrets, a taken username, and an email that the request ignores. */
function wrongInput(site, path) {
  const secrets = ['token', 'setup_token', 'challenge', 'code', 'client_id', 'client_secret', 'access_token'];
  return {
    ...Object.fromEntries(secrets.map((name) => [name, '123456'])),
    name: 'root',
    email: path.includes('waitlist') ? site.admin.email : 'nobody@example.com',
    password: `not ${PASSWORD}`,
    current_password: PASSWORD,
    grant_type: 'authorization_code',
    ...(path.endsWith('/passkey') && { credential }),
  };
}

async function sendWrong(site, request, headers) {
  const [method, path] = request
    .replace(/:\w+\{.*?\}/g, '1')
    .replace(/:\w+/g, 'made-up')
    .split(' ');
  const [input, isApi] = [wrongInput(site, path), path.startsWith(API_PREFIX)];
  const response = await fetchDirectly(`${site.origin}${path}?token=123456`, {
    method,
    redirect: 'manual',
    headers: { ...headers, ...(isApi && { 'content-type': 'application/json' }) },
    body: method === 'GET' ? undefined : isApi ? JSON.stringify(input) : new URLSearchParams(input),
  });
  await response.arrayBuffer();
  return { status: response.status, location: response.headers.get('location') };
}

async function costOf(site, call) {
  const counts = async () => {
    await site.settle();
    return [site.db.rowsWrittenByRequests, site.mail.sent.length, (await site.usage()).hashes];
  };
  const before = await counts();
  const response = await call();
  const [rows, emails, hashes] = (await counts()).map((count, n) => count - before[n]);
  return { response, rows, emails, hashes };
}

function needsLogin(request, { location }, pages) {
  const route = routes.find(({ endpoint }) => endpoint.replace(' ', ` ${API_PREFIX}`) === request);
  if (route) return needsCredentials(route.operation.allow);
  // A GET of a form's own address only leads back to its page.
  const leadsBack =
    request.startsWith('GET') && pages.includes(request.replace('GET', 'POST')) && location?.includes('?token=');
  return /^\/(login\?next=|admin)/.test(location) || leadsBack;
}

let addresses = 0;
const newAddress = () => ({ 'cf-connecting-ip': `2001:db8:${++addresses}::1` });

/** The figures of each of these requests that needs no login. The others must cost nothing. */
async function measure(site, requests) {
  site.elsewhere = () => callerAt(site.origin, newAddress());
  const measured = {};
  for (const request of requests) {
    const { response, ...wrong } = await costOf(site, () => sendWrong(site, request, newAddress()));
    expect(response.status, request).toBeLessThan(500);
    expect(wrong.emails, request).toBe(0);
    if (needsLogin(request, response, requests)) {
      expect(wrong, request).toEqual({ rows: 0, emails: 0, hashes: 0 });
      continue;
    }
    const call = await SUCCEEDING[request]?.(site, site.elsewhere());
    const right = call ? await costOf(site, call) : wrong;
    if (call) expect(right.response.status, request).toBeLessThan(400);
    measured[request] = {
      rowsIfWrong: wrong.rows,
      rows: right.rows,
      emails: right.emails,
      hashes: Math.max(wrong.hashes, right.hashes),
    };
  }
  return measured;
}

const IN_PROCESS = { worker: 'in-process' };
const onFreePlan = (site) => Object.assign(site.mail, { dailyQuota: 1000, perSecond: 100 });

async function measureSetup(request) {
  return measure(Object.assign(await startEmptySite({}, IN_PROCESS), { admin: {} }), [request]);
}

// Only sqld counts rows.
test.runIf(inject('engine') === 'sqld')(
  'the docs list every request that needs no login, with the rows, emails and hashes that it costs',
  { timeout: 300_000 },
  async () => {
    const plain = withFactors(
      await startEmptySite({ WAITLIST: 'on', OPEN_REGISTRATION: 'on' }, { ...ON_LOCALHOST, ...IN_PROCESS }),
    );
    onFreePlan(plain);
    await plain.setUp();
    plain.app = await addApp(plain);
    await plain.app.logIn(plain.admin);
    const { APPROVAL_CHANNEL_ID } = IDS;
    const withDiscord = [
      await startReferralSite({ APPROVAL_CHANNEL_ID, DISCORD_JOIN: 'oauth', DISCORD_LOGIN: 'on' }, IN_PROCESS),
      await startDiscordSite({ DISCORD_JOIN: 'invite' }, IN_PROCESS),
    ];

    const seen = new Set(['POST /setup', 'POST /api/v3/setup']);
    const measured = {};
    for (const request of seen) Object.assign(measured, await measureSetup(request));
    for (const site of [plain, ...withDiscord]) {
      const requests = (await requestsOf(site)).filter((request) => !seen.has(request));
      for (const request of requests) seen.add(request);
      Object.assign(measured, await measure(site, requests));
    }

    const table = documented();
    for (const [request, figures] of Object.entries(table))
      if (!('rows' in figures)) Object.assign(figures, { rows: measured[request]?.rows, emails: 0 });
    expect(measured).toEqual(table);
    expect(Object.keys(SUCCEEDING).filter((request) => !(request in measured))).toEqual([]);
  },
);
