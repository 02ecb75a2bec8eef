import { expect, test } from 'vitest';
import { startDiscordSite } from '../support/discord-site.ts';
import { endpointsOf } from './community.ts';
import { TABLES } from './tables/all.ts';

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
