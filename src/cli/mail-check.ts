import { randomBytes } from 'node:crypto';
import { MAIL_CHECK_PATH, type MailCheck, mailCheckPurpose } from '../app/mail-check.ts';
import { signLink } from '../core/engine/secrets.ts';
import { MINUTE } from '../settings/duration.ts';
import { CliError } from './command.ts';
import { type Project, type Vars, varsWithPlaceholders } from './project.ts';

async function ask(origin: string, { SECRET_KEY = '' }: Vars, to = ''): Promise<MailCheck | undefined> {
  const claim = { id: '', nonce: randomBytes(8).toString('hex'), expiresAt: Date.now() + 5 * MINUTE };
  const response = await fetch(`${origin}${MAIL_CHECK_PATH}?${new URLSearchParams({ to })}`, {
    method: 'POST',
    headers: { 'guestlist-signature': signLink({ settings: { SECRET_KEY } }, mailCheckPurpose(to), claim) },
    redirect: 'manual',
    signal: AbortSignal.timeout(to ? MINUTE : 10_000),
  }).catch(() => undefined);
  const answer = (await response?.json().catch(() => undefined)) as MailCheck | undefined;
  return typeof answer?.hasHook === 'boolean' ? answer : undefined;
}

async function askLocalCopy(project: Project, vars: Vars, to?: string): Promise<MailCheck> {
  if (to && vars.MAIL_PROVIDER?.toLowerCase() === 'cloudflare')
    throw new CliError(
      "Only the deployed site can use Cloudflare's binding. Deploy, and set PUBLIC_URL and SECRET_KEY here.",
    );
  const [{ bundleWorker }, { runWorker }] = await Promise.all([import('./wrangler.ts'), import('./local/worker.ts')]);
  const { configPath, entry, ownVars } = project;
  const script = await bundleWorker(configPath, entry);
  const worker = await runWorker({ configPath, script, vars: { ...ownVars, ...vars }, port: 0, onLog() {} });
  const answer = await ask(worker.origin, vars, to).finally(() => worker.miniflare.dispose());
  if (!answer) throw new CliError('The Worker did not answer. Run npm start to see why.');
  return answer;
}

/** Asks the running site. If it does not answer, or has another SECRET_KEY, this runs the project's Worker here. */
export async function askWorkerAboutMail(project: Project, to?: string): Promise<MailCheck & { where: string }> {
  const vars = varsWithPlaceholders(project);
  const origin = project.vars.PUBLIC_URL && new URL(project.vars.PUBLIC_URL).origin;
  const answer = origin && (await ask(origin, vars, to));
  return answer
    ? { ...answer, where: `the site at ${origin}` }
    : { ...(await askLocalCopy(project, vars, to)), where: 'a copy of the Worker on this machine' };
}

/** The project, with `hasMailHook` found out. Only one with its own entry file and no MAIL_PROVIDER needs asking. */
export async function detectMailHook(project: Project): Promise<Project> {
  const hasProvider = (project.vars.MAIL_PROVIDER ?? 'none').toLowerCase() !== 'none';
  if (hasProvider || !project.hasOwnConfig) return project;
  return { ...project, hasMailHook: (await askWorkerAboutMail(project)).hasHook };
}
