import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

export function makeCertificate(folder) {
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost'.split(' ');
  execFileSync('openssl', [...options, '-addext', 'subjectAltName=DNS:localhost', '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  return { path: cert, key: readFileSync(key), cert: readFileSync(cert) };
}

/**
 * A real SMTP server, for the user "me" with the password "p@ss/word". It has no mailbox named "nobody". Set
 * `refuse.recipient` or `refuse.data` to a function from an address to `[code, message]`.
 */
export async function startSmtp(options = { disabledCommands: ['STARTTLS'], allowInsecureAuth: true }) {
  const [received, refuse] = [[], {}];
  const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });
  const server = new SMTPServer({
    ...options,
    closeTimeout: 1,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      username === 'me' && password === 'p@ss/word'
        ? done(null, { user: username })
        : done(refusal(535, 'Wrong password')),
    onRcptTo({ address }, _, done) {
      const reply = address.startsWith('nobody@') ? [550, `No such user ${address}`] : refuse.recipient?.(address);
      done(reply ? refusal(...reply) : null);
    },
    async onData(stream, { secure, envelope }, done) {
      const [mail, recipients] = [await simpleParser(stream), envelope.rcptTo.map(({ address }) => address)];
      const reply = refuse.data?.(recipients[0]);
      if (reply) return done(refusal(...reply));
      received.push({ ...mail, secure, recipients });
      done();
    },
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((done) => server.close(done)));
  const url = `${options.secure ? 'smtps' : 'smtp'}://me:p%40ss%2Fword@localhost:${server.server.address().port}`;
  return {
    received,
    refuse,
    vars: { MAIL_PROVIDER: 'smtp', SMTP_URL: url, MAIL_FROM: '"Club, Café" <club@example.com>' },
  };
}
