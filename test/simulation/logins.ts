// Logging in with each kind of credential, and what ends a login. It adds to the operations in apps.slow.test.ts.

import { sha256 } from '../../src/core/engine/secrets.ts';
import { totpAt, withFactors } from '../support/factors.ts';

/** The first member gets TOTP and the second a passkey. `recordUse` is told each secret that logs someone in. */
export async function loginOperations(site, members, recordUse) {
  const { stranger, admin } = withFactors(site);
  const [hasTotp, hasPasskey] = members;
  const [totp, device] = [await site.addTotp(hasTotp), await site.addPasskey(hasPasskey)];
  const member = (n) => members[n % members.length];
  const recordIfAccepted = (secret) => (answer) => {
    if (answer.status === 200) recordUse(secret);
    return answer;
  };
  async function withCode(code) {
    const challenge = await site.challengeFor(hasTotp);
    return challenge ? site.secondFactor(challenge, { code }).then(recordIfAccepted(code)) : {};
  }
  const signed = [];
  const withSignature = (credential) =>
    stranger.post('/auth/passkey', { credential }).then(recordIfAccepted(credential.response.clientDataJSON));
  const passedWithoutFactor = [];

  const operations = {
    'log in with TOTP': () => withCode(totpAt(totp.secret, site.now())),
    'log in with a recovery code': (a) => withCode(totp.recovery_codes[a % 10]),
    async 'log in with a passkey'() {
      const options = await stranger.post('/auth/passkey/options');
      if (options.status !== 200) return options;
      signed.push(device.get(options.body));
      return withSignature(signed.at(-1));
    },
    'repeat a signature': () => (signed.length ? withSignature(signed.at(-1)) : {}),
    async 'log in with a password alone'(a) {
      const answer = await site.logIn(members[a % 2].name);
      if (answer.status === 200) passedWithoutFactor.push(answer);
      return answer;
    },
    'log out everywhere': (_, b) => member(b).post('/auth/logout-all'),
    'rotate the signing key': (a) => (a % 4 ? {} : admin.post('/signing-keys', { immediately: a % 8 === 0 })),
    async 'expire for a moment'(a, b) {
      const path = `/users/${member(b).id}`;
      const answer = await admin.patch(path, { expires_at: new Date(site.now() - 60_000).toISOString() });
      return a % 4 ? admin.patch(path, { expires_at: null }) : answer;
    },
  };

  let sessions = 0;
  /** A new session that spends none of their credentials. */
  function signedIn(user) {
    const token = `session${++sessions}`;
    const columns = 'token_hash, gate_hash, id, user_id, created_at, expires_at';
    site.db.run(
      `insert into sessions (${columns}) values (?, ?, ?, ?, ?, 8e15)`,
      sha256(token),
      token,
      token,
      user.id,
      site.now(),
    );
    return site.signedIn({ token, user: { id: user.id, name: user.name } });
  }
  return { operations, signedIn, passedWithoutFactor };
}
