// For each request that needs no login and can write or send something, a way to make it succeed.
// Each one does what must come first, and returns the call that is measured. `visitor` has an IP address of its own.

import { ok } from '../support/caller.ts';
import { newDevice, withPassword } from '../support/factors.ts';
import { newPkce } from '../support/oidc.ts';
import { linkIn, tokenIn } from '../support/resend.ts';
import { details, PASSWORD, SETUP_TOKEN } from '../support/site.ts';

let people = 0;
const newcomer = () => details(`newcomer${++people}`);
const pathOf = (url) => new URL(url).pathname;

/** The same request through the API, and through its page. */
const both = (api, page, prepare) => ({
  [api.replace(' ', ' /api/v3')]: async (site, visitor) => {
    const { body, ...params } = await prepare(site, visitor);
    const [method, path] = api.replace(/:(\w+)/, (_, name) => params[name]).split(' ');
    return () => visitor[method.toLowerCase()](path, body);
  },
  [page]: async (site, visitor) => {
    const { body = {}, ...params } = await prepare(site, visitor);
    const [method, path] = page.replace(/:(\w+)/, (_, name) => params[name]).split(' ');
    const fields = Object.entries(body).map(([name, value]) => [name, value.id ? JSON.stringify(value) : value]);
    const query = body.token ? `?token=${body.token}` : '';
    return () => visitor.page(path + query, method === 'POST' ? fields : undefined);
  },
});

async function stranger(site) {
  const person = newcomer();
  const { status_url } = await ok(site.elsewhere().post('/auth/register', person));
  return { ...person, token: pathOf(status_url).split('/').at(-1) };
}

async function mailedToken(site, path, person, linkPath) {
  await site.settle();
  await ok(site.elsewhere().post(path, { email: person.email }));
  await site.settle();
  return tokenIn(site.mail.to(person).at(-1), linkPath);
}

async function withTotp(site) {
  const member = await site.confirmedMember();
  return { member, code: await (await site.addTotp(member)).nextCode() };
}

const withTokens = (call) => async (site) => {
  const tokens = await site.app.logIn(site.admin);
  return () => call(site.app, tokens);
};

export const SUCCEEDING = {
  ...both('POST /setup', 'POST /setup', () => ({ body: { setup_token: SETUP_TOKEN, ...newcomer() } })),
  ...both('POST /auth/register', 'POST /auth/register', () => ({ body: newcomer() })),
  'POST /invite/:code': async (site, visitor) => {
    const { code } = await site.invite();
    return () => visitor.page(`/invite/${code}`, newcomer());
  },
  'POST /api/v3/auth/register/options': (_, visitor) => () => visitor.post('/auth/register/options', newcomer()),
  ...both('GET /invites/:code', 'GET /invite/:code', (site) => site.invite()),
  ...both('POST /invites/:code/reject', 'POST /invite/:code/reject', async (site) => ({
    code: (await site.invite({ email: newcomer().email })).code,
  })),

  ...both('POST /auth/login', 'POST /login', async (site) => ({ body: details((await site.join()).name) })),
  'POST /api/v3/auth/passkey/options': (_, visitor) => () => visitor.post('/auth/passkey/options', {}),
  'POST /api/v3/auth/passkey': async (site, visitor) => {
    const credential = await site.sign(await site.addPasskey(await site.confirmedMember(), newDevice(site.origin)));
    return () => visitor.post('/auth/passkey', { credential });
  },
  'POST /api/v3/auth/second-factor': async (site, visitor) => {
    const { member, code } = await withTotp(site);
    const challenge = await site.challengeFor(member);
    return () => visitor.post('/auth/second-factor', { challenge, code });
  },
  'POST /login/two-factor': async (site) => {
    const { member, code } = await withTotp(site);
    const { headers } = await site.stranger.page('/login', details(member.name));
    const [cookie] = headers.getSetCookie()[0].split(';');
    return () => site.as('', { authorization: '', cookie, origin: site.origin }).page('/login/two-factor', { code });
  },

  ...both('POST /auth/forgot', 'POST /auth/forgot', async (site) => ({ body: { email: (await site.join()).email } })),
  ...both('POST /auth/reset', 'POST /auth/reset', async (site) => ({
    body: {
      token: await mailedToken(site, '/auth/forgot', await site.confirmedMember(), '/auth/reset'),
      password: PASSWORD,
    },
  })),
  'GET /auth/reset': async (site, visitor) => {
    const token = await mailedToken(site, '/auth/forgot', await site.join(), '/auth/reset');
    return () => visitor.page(`/auth/reset?token=${token}`);
  },
  ...both('POST /auth/verify-email', 'POST /auth/verify-email', async (site) => ({
    body: { token: tokenIn(await site.mail.waitFor(await stranger(site)), 'verify-email') },
  })),

  ...both('POST /waitlist', 'POST /waitlist', () => ({ body: { email: newcomer().email } })),
  ...both('POST /waitlist/confirm', 'POST /waitlist/confirm', async (site) => ({
    body: { token: await mailedToken(site, '/waitlist', newcomer(), '/waitlist/confirm') },
  })),

  ...both('GET /status/:token', 'GET /status/:token', stranger),
  ...both('POST /status/:token/confirmation', 'POST /status/:token/confirmation', stranger),
  ...both('PATCH /status/:token', 'POST /status/:token/email', async (site) => ({
    ...(await stranger(site)),
    body: { email: newcomer().email, ...withPassword },
  })),
  'POST /status/:token/server-invite': async (site, visitor) => {
    const { status_url } = await site.apply();
    return () => visitor.page(`${status_url}/server-invite`, {});
  },

  'POST /oauth/token': async ({ app, admin }) => {
    const { challenge, code_verifier } = newPkce();
    const code = await app.code(admin, challenge);
    return () => app.redeem(code, { code_verifier });
  },
  'POST /oauth/revoke': withTokens((app, tokens) => app.revoke(tokens.refresh_token)),
  'POST /oauth/introspect': withTokens((app, tokens) => app.introspect(tokens.access_token)),
  'GET /oauth/userinfo': withTokens((app, tokens) => app.userinfo(tokens)),

  'GET /discord/join/:code': async (site, visitor) => {
    const link = linkIn(await site.mail.waitFor(await site.apply()), '/discord/join/');
    return () => visitor.page(link);
  },
  'GET /r/:code': async (site, visitor) => {
    const { link } = await site.inviter();
    return () => visitor.page(link);
  },
  'GET /r/:code/join': async (site, visitor) => {
    const { link } = await site.inviter();
    return () => visitor.page(`${link}/join`);
  },
  'GET /discord/callback': async (site) => {
    const { back } = await site.beginConsent(`${(await site.inviter()).link}/join`);
    return () => back({ code: site.discord.consent(site.discord.newUser('guest')) });
  },
};
