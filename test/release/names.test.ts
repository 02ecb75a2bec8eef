import { describe, expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { serveLoopback } from '../support/loopback.ts';
import { startEmptySite, startSite } from '../support/site.ts';
import { fixturesOf, RELEASES } from './fixtures.ts';
import { commandsAndFlags, EVERY_FEATURE, slashCommands } from './names.ts';
import { breakingChanges } from './openapi.ts';

const missing = (released, today) => released.filter((name) => !today.includes(name));

const logsOf = (site) => site.logs.flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));

/** Sends a request with no credentials, and gives its line in the log. */
async function logOf(site, method, path) {
  const response = await fetch(site.origin + path, { method, redirect: 'manual' });
  const text = await response.text();
  const id = response.headers.get('x-request-id') ?? JSON.parse(text).request_id;
  const line = () => logsOf(site).find(({ request_id }) => request_id === id);
  await expect.poll(line, { interval: 2 }).toBeDefined();
  return line();
}

/** Those of these routes that the site does not serve. A served route may also answer 404, so this goes by the log. */
async function unserved(site, endpoints) {
  const found = [];
  for (const endpoint of endpoints) {
    const [method, pattern] = endpoint.split(' ');
    const fill = (path) => path.replace(/:\w+(\{.*?\})?|\{\w+\}/g, '1');
    const { route, status } = await logOf(site, method, fill(pattern));
    if (fill(route) !== fill(pattern) || status >= 500) found.push(endpoint);
  }
  return found;
}

// Most names are in every release, so each is tried once.
describe(`nothing is gone since the releases ${RELEASES.join(', ')}`, () => {
  const inEach = (file) => RELEASES.map((release) => fixturesOf(release).json(file));
  const inAny = (file, pick) => [...new Set(inEach(file).flatMap(pick))];
  const released = (kind) => inAny('names.json', (names) => names[kind]);

  test('API routes, their fields and their error codes', async () => {
    const site = await startDiscordSite(EVERY_FEATURE);
    const today = await ok(site.stranger.get('/openapi.json'));
    expect(inAny('openapi.json', (document) => breakingChanges(document, today))).toEqual([]);
    const errorCodes = inAny('names.json', (names) => Object.keys(names.errorCodes));
    expect(missing(errorCodes, today.components.schemas.ApiError.properties.code.enum)).toEqual([]);

    const endpoints = inAny('openapi.json', ({ servers, paths }) =>
      Object.entries(paths).flatMap(([path, methods]) =>
        Object.keys(methods).map((method) => `${method.toUpperCase()} ${new URL(servers[0].url).pathname}${path}`),
      ),
    );
    expect(await unserved(site, endpoints)).toEqual([]);
    for (const path of released('alsoAtTheRoot')) expect((await site.admin.page(path)).status, path).toBe(200);
  });

  test('pages and their forms', async () => {
    const site = await startDiscordSite(EVERY_FEATURE);
    const madeUp = ['GET /admin/nothing', 'POST /account/nothing'];
    expect(await unserved(site, [...released('pages'), ...madeUp])).toEqual(madeUp);
  });

  test('event types', async () => {
    const site = await startSite();
    const url = await serveLoopback(() => [204]);
    const { events } = await ok(site.admin.post('/webhooks', { url, events: released('eventTypes') }));
    expect(missing(released('eventTypes'), events)).toEqual([]);
  });

  test('settings', async () => {
    // A setting that is read is named in the log when its value is wrong. Only HOUSE_RULES takes any text.
    const checked = released('settings').filter((name) => name !== 'HOUSE_RULES');
    const broken = await startEmptySite(Object.fromEntries(checked.map((name) => [name, '? \n ?'])));
    const { problems } = await logOf(broken, 'GET', '/health');
    expect(missing(checked, problems.join(' ').match(/\b[A-Z][A-Z\d_]+\b/g))).toEqual([]);

    const site = await startSite({ HOUSE_RULES: 'Wipe your feet.' });
    expect((await site.stranger.page(`/invite/${(await site.invite()).code}`)).text).toContain('Wipe your feet.');
  });

  test('phrase keys, in the WORDING setting', async () => {
    const wording = Object.fromEntries(
      inAny('phrases.json', (phrases) => phrases).map((phrase) => [phrase, `Replaced: ${phrase}`]),
    );
    const site = await startSite({ WORDING: JSON.stringify(wording) });
    await ok(site.stranger.get('/health'));
    expect((await site.stranger.page('/login')).text).toContain('Replaced: ');
  });

  test('commands and their flags', async () => {
    expect(missing(released('commands'), await commandsAndFlags())).toEqual([]);
  });

  test('slash commands and their options', async () => {
    expect(missing(released('slashCommands'), await slashCommands())).toEqual([]);
  });
});

describe('the comparison of OpenAPI documents', () => {
  const { json } = fixturesOf('527a9ab');
  const bodyOf = (document, path) => document.paths[path].post.requestBody.content['application/json'].schema;
  const errorOf = (document, path, status) =>
    document.paths[path].post.responses[status].content['application/json'].schema.allOf[1].properties.code;
  function changesAfter(edit) {
    const edited = json('openapi.json');
    edit(edited, edited.components.schemas);
    return breakingChanges(json('openapi.json'), edited);
  }

  test.for([
    ['DELETE /me is gone', (api) => delete api.paths['/me'].delete],
    ['GET /me is no longer called me', (api) => Object.assign(api.paths['/me'].get, { operationId: 'self' })],
    ['GET /users query q is gone', (api) => api.paths['/users'].get.parameters.splice(0)],
    ['GET /users 200.users[].email is gone', (_, { User }) => delete User.properties.email],
    ['GET /me 200.role is now optional', (_, { User }) => User.required.splice(0)],
    [
      'GET /me 200.id can now be null',
      (_, { User }) => Object.assign(User.properties.id, { type: ['string', 'null'] }),
    ],
    [
      'GET /me 200.id is no longer of type string',
      (_, { User }) => Object.assign(User.properties.id, { type: 'number' }),
    ],
    ['POST /invites body.note is gone', (api) => delete bodyOf(api, '/invites').properties.note],
    [
      'POST /invites body.note is now required',
      (api) => Object.assign(bodyOf(api, '/invites'), { required: ['note'] }),
    ],
    [
      'POST /api-keys body.name has a stricter maxLength',
      (api) => Object.assign(bodyOf(api, '/api-keys').properties.name, { maxLength: 2 }),
    ],
    ['POST /invites 409.code lost CODE_TAKEN', (api) => errorOf(api, '/invites', 409).enum.shift()],
    ['POST event body.type is gone', (_, { Delivery }) => delete Delivery.properties.type],
  ])('notices that %s', ([change, edit]) => expect(changesAfter(edit)).toContain(change));

  test('allows a new route, field or error code', () => {
    const changes = changesAfter((api, { User }) => {
      api.paths['/new'] = api.paths['/me'];
      User.properties.added = { type: 'string' };
      bodyOf(api, '/invites').properties.added = { type: 'string' };
      errorOf(api, '/invites', 409).enum.push('ADDED');
    });
    expect(changes).toEqual([]);
  });
});
