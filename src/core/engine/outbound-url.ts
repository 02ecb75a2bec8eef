// Which URLs the site may post to: those of webhooks, and apps' back-channel logout URIs.

import { invalid } from '../../refusal.ts';
import { isLoopback } from '../../settings/kinds.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from './context.ts';

/** It is checked again before each delivery, because a database can move from a laptop to the web. */
export function outboundUrlIsAllowed({ settings }: Context, text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.username || url.password) return false;
  if (isLoopback(url)) return /^https?:$/.test(url.protocol) && isLoopback(new URL(settings.PUBLIC_URL));
  return url.protocol === 'https:';
}

export function checkOutboundUrl(ctx: Context, fieldName: string, url: string): void {
  if (!outboundUrlIsAllowed(ctx, url))
    throw invalid(
      fieldName,
      phrase('Use an https URL with no username or password. Only a local site can send to localhost.'),
    );
}
