import { fetchWithTimeout, parseJsonObject } from '../../jobs/external-calls.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Report } from './report.ts';

async function resendFaults(
  { RESEND_API_URL, RESEND_API_KEY, MAIL_FROM = '' }: Settings,
  report: Report,
): Promise<string[]> {
  const headers = { authorization: `Bearer ${RESEND_API_KEY}`, 'user-agent': 'guestlist' };
  const { ok, status, text } = await fetchWithTimeout({ fetch }, 'Resend', `${RESEND_API_URL}/domains`, { headers });
  const { name, data = [] } = parseJsonObject<{ name: string; data: { name: string; status: string }[] }>(text);
  const domain = /@([^>\s]+)>?$/.exec(MAIL_FROM)?.[1]?.toLowerCase();
  if (name === 'restricted_api_key') {
    report.note('Mail', `The key can only send, so see for yourself that ${domain} is verified at Resend.`);
    return [];
  }
  if ([400, 401, 403].includes(status)) return ['Resend refused the key. Check RESEND_API_KEY.'];
  if (!ok) return [`Resend answered ${status}. Try again later.`];
  const isVerified = data.some((each) => each.name === domain && /^(partially_)?verified$/.test(each.status));
  return isVerified ? [] : [`${domain} is not verified at Resend. Verify it there, or change MAIL_FROM.`];
}

export async function checkMail(report: Report, settings: Settings, isLocal: boolean): Promise<void> {
  const { MAIL_PROVIDER, REQUIRE_EMAIL_VERIFICATION } = settings;
  if (MAIL_PROVIDER === 'resend')
    await report.check('Mail', () => resendFaults(settings, report), 'Resend takes the key');
  else if (MAIL_PROVIDER === 'cloudflare')
    report.note('Mail', "Only the Worker can try Cloudflare's binding. A mail that fails shows as a dead job.");
  else if (REQUIRE_EMAIL_VERIFICATION && !isLocal)
    await report.check('Mail', async () => [
      'REQUIRE_EMAIL_VERIFICATION needs mail, so nobody can get in. Set MAIL_PROVIDER.',
    ]);
  else report.note('Mail', 'None is sent, so nobody can reset a password by themselves. MAIL_PROVIDER turns it on.');
}
