import { fetchWithTimeout, parseJsonObject } from '../../core/engine/jobs/external-calls.ts';
import type { Settings } from '../../settings/schema.ts';
import { errorMessage } from '../error-message.ts';
import { exposureOf } from '../local/exposure.ts';
import { askWorkerAboutMail, detectMailHook } from '../mail-check.ts';
import type { Project } from '../project.ts';
import type { Report } from './report.ts';

async function resendErrors(
  { RESEND_API_URL, RESEND_API_KEY, MAIL_FROM = '' }: Settings,
  report: Report,
): Promise<string[]> {
  const headers = { authorization: `Bearer ${RESEND_API_KEY}`, 'user-agent': 'guestlist' };
  const { ok, status, text } = await fetchWithTimeout({ fetch }, 'Resend', `${RESEND_API_URL}/domains`, { headers });
  const { name, data = [] } = parseJsonObject<{ name: string; data: { name: string; status: string }[] }>(text);
  const domain = /@([^>\s]+)>?$/.exec(MAIL_FROM)?.[1]?.toLowerCase();
  if (name === 'restricted_api_key') {
    report.note(
      'Email',
      `The API key has sending access only. Check in the Resend dashboard that ${domain} is verified.`,
    );
    return [];
  }
  if ([400, 401, 403].includes(status)) return ['Resend rejected the API key. Check RESEND_API_KEY.'];
  if (!ok) return [`Resend responded with status ${status}. Try again later.`];
  const isVerified = data.some((each) => each.name === domain && /^(partially_)?verified$/.test(each.status));
  return isVerified ? [] : [`${domain} is not verified at Resend. Verify it there, or change MAIL_FROM.`];
}

export async function sendTestMail(report: Report, project: Project, to: string): Promise<void> {
  const { error, where } = await askWorkerAboutMail(project, to).catch((cause) => ({
    error: errorMessage(cause),
    where: '',
  }));
  await report.check('Email', async () => [error], `A test email was sent to ${to} by ${where}`);
}

const HOW_TO_TEST = 'To try it, run npx guestlist doctor --test-mail <email>.';

export async function checkMail(report: Report, project: Project, settings: Settings): Promise<void> {
  const printsMail = !project.vars.TURSO_DATABASE_URL && !exposureOf(project.vars).isPublic;
  const { hasMailHook } = await detectMailHook(project).catch((error) => {
    report.note('Email', `Could not look for a sendMail hook. ${errorMessage(error).split('\n')[0]}`);
    return project;
  });
  const { MAIL_PROVIDER, REQUIRE_EMAIL_VERIFICATION } = settings;
  if (MAIL_PROVIDER === 'resend')
    await report.check('Email', () => resendErrors(settings, report), 'Resend accepts the API key');
  else if (MAIL_PROVIDER === 'cloudflare') report.note('Email', `Cloudflare's email binding sends it. ${HOW_TO_TEST}`);
  else if (MAIL_PROVIDER === 'smtp')
    report.note('Email', `${settings.SMTP_URL?.host} sends it, by SMTP. ${HOW_TO_TEST}`);
  else if (hasMailHook) report.note('Email', `Your sendMail hook sends it. ${HOW_TO_TEST}`);
  else if (printsMail)
    report.note('Email', 'Emails are printed to the terminal instead of being sent. Set MAIL_PROVIDER to send them.');
  else if (REQUIRE_EMAIL_VERIFICATION)
    await report.check('Email', async () => [
      'REQUIRE_EMAIL_VERIFICATION is on but no email is sent, so nobody can join. Set MAIL_PROVIDER.',
    ]);
  else
    report.note(
      'Email',
      'No email is sent, so members cannot reset their own passwords. Set MAIL_PROVIDER to turn email on.',
    );
}
