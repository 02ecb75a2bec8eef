import type { Context } from './context.ts';

/** Whether people may be sent there: a path of ours, or an address on an origin that the operator listed. */
export function isSafeRedirect({ settings }: Pick<Context, 'settings'>, target: string): boolean {
  // Browsers drop tabs and line breaks, and read "\" as "/": "/\t/elsewhere" is another site.
  if (!/^(\/(?!\/)|https?:\/\/)[^\s\\\p{Cc}]*$/u.test(target)) return false;
  const origin = URL.parse(target, settings.PUBLIC_URL)?.origin ?? '';
  return [settings.PUBLIC_URL, ...settings.ALLOWED_ORIGINS, ...settings.REDIRECT_ORIGINS].includes(origin);
}
