// Credentials, codes and tokens under random operations and faults. SIMULATIONS and SEED work here too.

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { ON_LOCALHOST } from '../support/factors.ts';
import { addApp, newPkce } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';
import { loginOperations } from './logins.ts';
import { plans, playWave, sampled, withoutRule } from './waves.ts';

const { challenge, code_verifier } = newPkce();
const SECOND_FACTOR_RULE = /totp_secrets/;

/** What the apps hold, and how often each code or rotating token has been spent. */
function operationsOn(site, apps, members) {
  const held = { codes: [], tokens: [], exchanges: new Map() };
  const recent = (list, n) => list.at(-1 - (n % Math.min(3, list.length)));
  const member = (n) => members[n % members.length];
  const count = (secret) => held.exchanges.set(secret, (held.exchanges.get(secret) ?? 0) + 1);
  async function redeem({ app, id, code }) {
    const answer = await app.redeem(code, { code_verifier });
    if (answer.status !== 200) return answer;
    count(code);
    held.tokens.push({ app, id, ...answer.body });
    return answer;
  }
  /** A rotating token may give several successors in its grace. It is spent when one of them is first used. */
  async function refresh(tokens) {
    const { app, id, parent } = tokens;
    const wasSpent = held.exchanges.has(tokens);
    const answer = await app.refresh(tokens.refresh_token);
    if (answer.status !== 200) return answer;
    if (wasSpent) count(tokens);
    if (parent && !tokens.wasUsed) count(parent);
    tokens.wasUsed = true;
    held.tokens.push({ app, id, parent: app.public && tokens, ...answer.body });
    return answer;
  }
  async function authorize(a, b) {
    const [app, { id }] = [apps[a % apps.length], member(b)];
    const page = await app.authorize(member(b), challenge, app.public ? '/allow' : '');
    if (page.sent?.code) held.codes.push({ app, id, code: page.sent.code });
    return page;
  }
  const operations = {
    authorize,
    'log in': (a, b) => authorize(a, b).then(() => redeem(held.codes.at(-1))),
    redeem: (a) => redeem(recent(held.codes, a)),
    refresh: (a) => refresh(recent(held.tokens, a)),
    'set groups': (a, b) => site.admin.patch(`/users/${member(b).id}`, { groups: a % 3 ? ['family'] : [] }),
    async 'suspend for a moment'(_, b) {
      const { id } = member(b);
      await site.admin.post(`/users/${id}/suspend`);
      return site.admin.post(`/users/${id}/restore`);
    },
  };
  return { held, operations, count };
}

/** Replays the audit log: a token or a code may be given only to someone who has access at that moment. */
function wasGivenWithoutAccess(db) {
  const [suspended, outside, expired] = [new Set(), new Set(), new Set()];
  return db.all('select type, user_id, data from events order by rowid').some(({ type, user_id, data }) => {
    const { groups, expires_at } = JSON.parse(data);
    if (expires_at !== undefined) expired[expires_at ? 'add' : 'delete'](user_id);
    if (type === 'user.suspended') suspended.add(user_id);
    if (type === 'user.restored') suspended.delete(user_id);
    if (groups) outside[groups.length ? 'delete' : 'add'](user_id);
    const isOut = suspended.has(user_id) || expired.has(user_id);
    return type === 'session.started'
      ? isOut
      : /^app\.(authorized|token_issued)/.test(type) && (isOut || outside.has(user_id));
  });
}

async function simulate(plan, without) {
  const site = Object.assign(await startSite({ MAIL_PROVIDER: 'none' }, ON_LOCALHOST), { discord: {} });
  await ok(site.admin.post('/groups', { name: 'family' }));
  const apps = await Promise.all(
    [false, true].map((isPublic) => addApp(site, { public: isPublic, groups: ['family'] })),
  );
  const members = await Promise.all([1, 2, 3].map(() => site.join({ groups: ['family'] })));
  const { held, operations, count } = operationsOn(site, apps, members);
  const logins = await loginOperations(site, members, count);
  await operations['log in'](1, 0);
  if (without) site.db.rewrite = (body) => withoutRule(body, without);
  // Among fewer operations, a missing rule shows sooner.
  if (!without || without === SECOND_FACTOR_RULE) Object.assign(operations, logins.operations);

  for (const wave of plan) {
    const wrong = await playWave(site, operations, wave);
    site.db.fault = undefined;
    const hasAccess = (id) =>
      site.db.count(
        "users join group_members on user_id = id where id = ? and status = 'active' and expires_at is null",
        id,
      );
    const answers = await Promise.all(
      held.tokens.filter(({ id }) => !hasAccess(id)).map((tokens) => tokens.app.userinfo(tokens)),
    );
    if (held.exchanges.values().some((count) => count > 1)) wrong.push('a code or a token was spent twice');
    if (wasGivenWithoutAccess(site.db) || answers.some(({ status }) => status !== 401))
      wrong.push('someone without access got in');
    if (logins.passedWithoutFactor.length) wrong.push('a password alone got past a second factor');
    if (wrong.length) return wrong;
    // A suspension ends a member's session.
    for (const [n, member] of members.entries()) members[n] = logins.signedIn(member);
  }
  // Refusing everyone would meet every invariant.
  await site.admin.post(`/users/${members[2].id}/restore`);
  await ok(site.admin.patch(`/users/${members[2].id}`, { groups: ['family'], expires_at: null }));
  await apps[0].logIn(logins.signedIn(members[2]));
  return [];
}

test.each(sampled.map((plan, n) => [n + 1, plan]))(
  'under random operations and faults, no code or token is spent twice or outlives its access (%i)',
  async (_n, plan) => expect(await simulate(plan)).toEqual([]),
);

test.each([
  [/not grants\.redeemed/, 'a code or a token was spent twice'],
  [/group_members/, 'someone without access got in'],
  [SECOND_FACTOR_RULE, 'a password alone got past a second factor'],
])('without the rule %s, the simulation finds that %s', async (rule, invariant) => {
  const found = [];
  for (const plan of await fc.sample(plans, { seed: 1, numRuns: 10 }))
    if (!found.length) found.push(...(await simulate(plan, rule)));
  expect(found).toContain(invariant);
});
