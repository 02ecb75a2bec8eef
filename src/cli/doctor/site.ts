import { findBotScriptWarning } from '../cloudflare-blocks.ts';
import { findSiteError } from '../site-health.ts';
import type { Report } from './report.ts';

export async function checkSite(report: Report, publicUrl: string): Promise<void> {
  const findErrors = async () => [(await findSiteError(publicUrl))?.message];
  if (!(await report.check('Site', findErrors, `${publicUrl} is healthy`))) return;
  const warning = await findBotScriptWarning(publicUrl);
  if (warning) report.note('Site', warning);
}
