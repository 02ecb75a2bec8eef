import { expect, test } from 'vitest';
import { smtpUrl } from '../../src/settings/smtp-url.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startSite } from '../support/site.ts';
import { startSmtp } from '../support/smtp.ts';

test('email goes by SMTP. A bad recipient fails alone, and a wrong password pauses all email until it is fixed', async () => {
  const smtp = await startSmtp();
  const site = await startSite({ ...smtp.vars, SITE_NAME: 'Café =?x?= 読書会' });
  await site.invite({ email: 'nobody@privaterelay.example.com' });
  const { url } = await site.invite({ email: 'ada@example.com' });
  await site.settle();
  expect(smtp.received.at(-1)).toMatchObject({
    recipients: ['ada@example.com'],
    from: { value: [{ name: 'Club, Café', address: 'club@example.com' }] },
    subject: expect.stringContaining('Café =?x?= 読書会'),
    text: expect.stringContaining(url),
    html: expect.stringContaining(url),
  });
  expect(site.db.all("select error from jobs where status = 'dead'")).toEqual([
    { error: expect.stringContaining('550 No such user (email)') },
  ]);

  const doctor = await guestlist(scratchFolder(), ['doctor', '--test-mail', 'cleo@example.com'], site.vars);
  expect(doctor.output).toContain(`✓ Email: A test email was sent to cleo@example.com by the site at ${site.origin}`);
  expect((await site.stranger.page('/mail-check?to=dan@example.com', {})).status).toBe(404);
  expect(smtp.received.at(-1).recipients).toEqual(['cleo@example.com']);

  await site.redeploy({ SMTP_URL: smtp.vars.SMTP_URL.replace('word', 'wrong') });
  await site.invite({ email: 'bob@example.com' });
  await site.settle();
  expect(site.db.all("select reason from destinations where name = 'mail'")).toEqual([{ reason: 'rejected' }]);
  await site.redeploy({});
  await site.advance('1h');
  expect(smtp.received.at(-1).recipients).toEqual(['bob@example.com']);
});

test('only a server on loopback may be spoken to in plain text', () => {
  const needsTls = (host) => smtpUrl.parse(`smtp://${host}`).requiresTls;
  expect(['localhost', '127.0.0.1', '[::1]', 'mail.example.com', '10.0.0.1'].map(needsTls)).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
  for (const url of [
    'https://example.com',
    'smtp://me:a#b@example.com',
    'smtp://me:100%@example.com',
    'smtp://a/?tls=0',
  ])
    expect(smtpUrl.safeParse(url).success, url).toBe(false);
});
