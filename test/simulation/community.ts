// What admins do to run a community, and what applicants and members do about it. It adds to operations.ts.

import { ok } from '../support/caller.ts';
import { details } from '../support/site.ts';

const QUESTIONS = [{ id: 'why', label: 'Why?', kind: 'text', required: true }];
const GROUPS = ['family', 'crew'];
const HOURS = [-1, 1, 100];

export function communityOperations(site, { key, pick, someone, anAdmin, signedIn, made, registered }) {
  const { stranger } = site;
  const inHours = (n) => new Date(site.now() + HOURS[n % 3] * 3_600_000).toISOString();
  const group = (n) => GROUPS[n % 2];
  let people = 0;

  const operations = {
    'trial invite': (a, b) =>
      anAdmin()
        .post('/invites', { membership_duration: a % 2 ? '30m' : '2d', max_uses: 3, auto_approve: b % 2 === 0 })
        .then(made),
    'set an expiry': (a, b) => (a % 2 ? key : anAdmin()).patch(`/users/${someone(a).id}`, { expires_at: inHours(b) }),
    extend: (a, b) =>
      anAdmin().post('/users/extend', {
        extend_by: '1d',
        ...(a % 2 ? { user_ids: [someone(b, 'expires_at is not null').id] } : { all: true, include_expired: true }),
      }),
    'add a group': (a) => anAdmin().post('/groups', { name: group(a) }),
    'delete a group': (a) => key.delete(`/groups/${group(a)}`),
    'set groups': (a, b) => key.patch(`/users/${someone(a).id}`, { groups: b % 3 ? [group(b)] : [] }),
    'invite to a group': (a) =>
      anAdmin()
        .post('/invites', { groups: [group(a)], max_uses: 2 })
        .then(made),
    'change the rules': (a) =>
      anAdmin().patch('/settings', { house_rules: `Rule ${a}`, require_rules_acceptance: a % 3 === 0 }),
    'change the questions': (a) => key.patch('/settings', { questions: a % 3 ? null : QUESTIONS }),
    'change the allowance': (a) => key.patch('/settings', { max_invites: a % 2 ? null : 1 }),
    'ask to accept again': () => anAdmin().post('/rules/ask-again'),
    async 'accept the rules'(a) {
      const member = signedIn(someone(a));
      return member.post('/me/rules/accept', { version: (await member.get('/me/rules')).body.version ?? 'none' });
    },
    'register with the whole form': (a) =>
      stranger
        .post('/auth/register', {
          code: pick('invites', a).code,
          ...details(`careful${++people}`),
          display_name: 'Zoë',
          accept_rules: true,
          answers: { why: 'A friend' },
        })
        .then(registered),
    'void a referral': (a) => anAdmin().post(`/referrals/${pick('referrals', a).invitee_id ?? '1'}/void`),
    'retry dead jobs': () => anAdmin().post('/jobs/retry'),
    'bulk invite': (a) =>
      key.post('/invites/bulk', `email\nlist${a}@example.com\nlist${a + 1}@example.com\n`, {
        'content-type': 'text/csv',
      }),
  };

  /** It runs between waves, while nothing else changes who has expired. */
  async function isExpiredMemberLetIn() {
    const expired = site.db.all("select id from users where status = 'active' and expires_at <= ?", site.now());
    const invitesOf = ({ id }) =>
      site.db.all('select code from invites where created_by_id = ? and ended is null limit 1', id);
    const answers = await Promise.all([
      ...expired.map((member) => signedIn(member).get('/me')),
      ...expired.flatMap(invitesOf).map(({ code }) => stranger.get(`/invites/${code}`)),
    ]);
    return answers.some(({ status }) => status === 200);
  }
  /** Gives the operations something to act on from the start, and returns them. */
  async function seed() {
    await ok(key.post('/groups', { name: GROUPS[0] }));
    await ok(key.patch('/settings', { questions: QUESTIONS }));
    await ok(key.post('/invites', { groups: [GROUPS[0]] }));
    const { user_id } = await ok(operations['register with the whole form'](0));
    await site.approve({ id: user_id });
    await ok(key.patch('/settings', { questions: null }));
    return operations;
  }
  return { seed, isExpiredMemberLetIn };
}
