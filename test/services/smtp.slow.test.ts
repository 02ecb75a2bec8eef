import { expect, test } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startSite } from '../support/site.ts';
import { makeCertificate, startSmtp } from '../support/smtp.ts';

test('SMTP works over TLS and STARTTLS, and only with a certificate that is trusted', async () => {
  const { path, ...certificate } = makeCertificate(scratchFolder());
  const servers = await Promise.all([true, false].map((secure) => startSmtp({ secure, ...certificate })));
  const distrusting = await startSite();
  const sendTest = async (env) =>
    (await guestlist(scratchFolder(), ['doctor', '--test-mail', 'ada@example.com'], env)).output;
  for (const { vars, received } of servers) {
    await distrusting.redeploy(vars);
    expect(await sendTest(distrusting.vars)).toMatch(/✗ Email: .* its certificate is valid/);
    expect(await sendTest({ ...vars, NODE_EXTRA_CA_CERTS: path })).toContain(
      'was sent to ada@example.com by a copy of the Worker',
    );
    expect(received).toMatchObject([{ secure: true, subject: 'A test email from Guestlist' }]);
  }
});
