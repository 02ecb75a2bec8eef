import type { WithSettings } from './context.ts';

/** Whether people may be sent there: a path on this site, or a URL on an origin that the operator listed. */
export function redirectIsSafe({ settings }: WithSettings, target: string): boolean {
  // Browsers drop tabs and line breaks, and read "\" as "/", so "/\t/elsewhere" is another site. A query keeps its "\".
  if (!/^(\/(?!\/)|https?:\/\/)[^\s\\\p{Cc}?]*(\?[^\s\p{Cc}]*)?$/u.test(target)) return false;
  const origin = URL.parse(target, settings.PUBLIC_URL)?.origin ?? '';
  return [settings.PUBLIC_URL, ...settings.ALLOWED_ORIGINS, ...settings.REDIRECT_ORIGINS].includes(origin);
}

/** Where someone is sent after they use an invite, or after they log in without one. If it is undefined, they go to `homePath`. */
export const redirectAfterJoining = (
  ctx: WithSettings,
  invite?: { code: string; redirect_to: string | null },
): string | undefined => (invite?.redirect_to ?? ctx.settings.WELCOME_URL)?.replaceAll('{code}', invite?.code ?? '');
