import { expect, test } from 'vitest';
import { startDiscordSite } from '../support/discord-site.ts';
import { endpointsOf } from './community.ts';
import { checkTables } from './pairs.ts';
import { applications } from './tables/applications.ts';
import { invitesByCreator, invitesByRecipient } from './tables/invites.ts';
import { site } from './tables/site.ts';
import { users } from './tables/users.ts';

const TABLES = {
  'users and sessions': users,
  applications,
  'invites, by their creator': invitesByCreator,
  'invites, by their recipient': invitesByRecipient,
  'API keys, the waitlist, webhooks, jobs and referrals': site,
};

test.for(Object.keys(TABLES))(
  'each caller gets what the tables say, and a refusal changes nothing: %s',
  { timeout: 180_000 },
  (name) => checkTables(TABLES[name]),
);

test('the tables have every route that takes a target', async () => {
  const endpoints = await endpointsOf(await startDiscordSite({ WAITLIST: 'on', REQUIRED_ROLE_ID: '7' }));
  const withoutNames = (endpoint) => endpoint.replace(/:\w+|\{[\w.]+\}/g, '*');
  const tried = Object.values(TABLES)
    .flat()
    .flatMap(({ api }) => api.map((request) => withoutNames([request].flat()[0])));
  // A version of the rules belongs to nobody.
  tried.push('GET /rules/*');
  expect(endpoints.filter((each) => each.includes(':') && !tried.includes(withoutNames(each)))).toEqual([]);
});
