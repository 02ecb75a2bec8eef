// What people do in the simulation. Each picks its subjects by number, from the rows that there are by then.

import { sha256 } from '../../src/core/engine/secrets.ts';
import { callerAt } from '../support/caller.ts';
import { tokenIn } from '../support/resend.ts';
import { details, PASSWORD } from '../support/site.ts';
import { communityOperations } from './community.ts';

export function operationsOn(site, { key, inviters }) {
  const { db, admin, stranger } = site;
  const acknowledged = { invites: [], users: [] };
  const pick = (from, n) => {
    const rows = db.all(`select * from ${from} order by rowid desc limit 6`);
    return rows[n % rows.length] ?? { id: '0', code: 'none', name: 'nobody' };
  };
  const someone = (n, where = "status = 'active'") => pick(`users where ${where}`, n);
  const anAdmin = () =>
    signedIn(
      db.all("select id from users where role = 'admin' and status = 'active' and expires_at is null")[0] ?? admin,
    );
  const applicant = (n) => someone(n, n % 3 ? "status = 'pending'" : 'invite_id is not null');
  let people = 0;

  function signedIn({ id }) {
    const token = `session${id}`;
    db.run(
      'insert or ignore into sessions (token_hash, gate_hash, id, user_id, created_at, expires_at) values (?, ?, ?, ?, 0, 8e15)',
      sha256(token),
      id,
      id,
      id,
    );
    return site.as(token);
  }
  const noting = (list, field) => (answer) => {
    if (answer.status === 200) list.push(answer.body[field]);
    return answer;
  };
  const made = noting(acknowledged.invites, 'id');
  const registered = noting(acknowledged.users, 'user_id');
  const newcomer = (n) => ({ code: pick('invites', n).code, ...details(`person${++people}`) });
  const verbs = ['approve', 'approve', 'deny'];

  const operations = {
    generate: (a) => signedIn(someone(a)).post('/invites/generate').then(made),
    'generate on a page': (a) => signedIn(someone(a)).page('/invites/generate', {}),
    'generate by key': (a) => key.actingAs(someone(a).id).post('/invites/generate').then(made),
    'generate in Discord': () => site.slash(inviters[0], 'invite create'),
    'staff invite': (a, b) =>
      anAdmin()
        .post('/invites', { max_uses: 1 + (a % 3), auto_approve: b % 3 === 0, expires_in: '3d' })
        .then(made),
    promotion: (a) =>
      anAdmin()
        .post('/invites', { role: a % 2 ? 'moderator' : 'admin' })
        .then(made),
    // Nobody here can read an outsider's mail, though anyone can see the code. Erasure keeps `redirect_to`, so it marks them.
    'promote an outsider': () =>
      anAdmin()
        .post('/invites', { role: 'moderator', email: `outsider${++people}@example.com`, redirect_to: '/outsider' })
        .then(made),
    async 'pose as an outsider'(a, b) {
      const { code, email } = pick("invites where redirect_to = '/outsider'", a);
      if (b % 3 === 0) return stranger.post('/auth/register', { ...newcomer(a), code, email }).then(registered);
      const member = key.actingAs(someone(b, "status = 'active' and role = 'member' and external_id is not null").id);
      await member.patch('/me', { email });
      return member.post(`/invites/${code}/accept`);
    },
    'change email': (a) =>
      signedIn(someone(a)).patch('/me', { email: `moved${++people}@example.com`, current_password: PASSWORD }),
    'confirm email'(a) {
      const mails = site.mail.sent.filter(({ to, text }) => !/^outsider/.test(to[0]) && text.includes('verify-email'));
      const mail = mails.at(-1 - (a % 3));
      return stranger.post('/auth/verify-email', { token: mail ? tokenIn(mail, 'verify-email') : 'none' });
    },
    'correct email': (a, b) =>
      anAdmin().patch(`/users/${someone(a).id}`, {
        email: `fixed${++people}@example.com`,
        email_verified: b % 2 === 0,
      }),
    'promote by key': (a) => key.patch(`/users/${someone(a).id}`, { role: 'moderator' }),
    leave: (a) =>
      signedIn(someone(a, "status = 'active' and password_hash is not null")).delete('/me', {
        current_password: PASSWORD,
      }),
    register: (a) => stranger.post('/auth/register', newcomer(a)).then(registered),
    'register on a page': (a) => stranger.page(`/invite/${pick('invites', a).code}`, newcomer(a)),
    'register by key': (a) =>
      key.post('/auth/register', { ...newcomer(a), external_id: `x${people}` }).then(registered),
    accept: (a, b) => signedIn(someone(a)).post(`/invites/${pick('invites', b).code}/accept`),
    cancel: (a) => key.post(`/invites/${pick('invites', a).id}/cancel`),
    decide: (a, b) => key.post(`/applications/${applicant(a).id}/${verbs[b % 3]}`),
    'decide on a page': (a, b) => anAdmin().page(`/admin/applications/${applicant(a).id}/${verbs[b % 3]}`, {}),
    'decide in Discord': (a, b) =>
      site.slash(site.staff, `staff ${verbs[b % 3]}`, { name: applicant(a).name ?? 'nobody' }),
    usage: (a, b) => key.post(`/users/${someone(a % 2).id}/usage`, { files: [2, 3, 3, -1][b % 4] }),
    suspend: (a, b) => anAdmin().post(`/users/${someone(a).id}/suspend`, { include_descendants: b % 2 === 0 }),
    restore: (a) =>
      anAdmin().post(`/users/${someone(a, "status = 'suspended'").id}/restore`, { include_descendants: true }),
    demote: (a) => anAdmin().patch(`/users/${someone(a, "role = 'admin'").id}`, { role: 'member' }),
    delete: (a) => anAdmin().delete(`/users/${someone(a).id}`),
    async refer(a) {
      const { location, headers } = await stranger.page(`${inviters[a % 2].link}/join`);
      if (!URL.canParse(location)) return {};
      const query = {
        state: new URL(location).searchParams.get('state'),
        code: site.discord.consent(site.discord.newUser('guest')),
      };
      return callerAt(site.origin, { cookie: headers.getSetCookie()[0].split(';')[0] }).page(
        `/discord/callback?${new URLSearchParams(query)}`,
      );
    },
  };
  const community = communityOperations(site, { key, pick, someone, anAdmin, signedIn, made, registered });
  return { operations, community, acknowledged };
}
