import { isLoopback, parsed } from './kinds.ts';

export interface SmtpServer {
  host: string;
  port: number;
  /** TLS from the first byte, as opposed to STARTTLS. */
  startsWithTls: boolean;
  /** Only a server on this machine may be spoken to in plain text. */
  requiresTls: boolean;
  user: string;
  password: string;
}

function parseSmtpUrl(text: string): SmtpServer | undefined {
  const url = URL.parse(text);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol) || url.search || url.hash || url.pathname.length > 1)
    return undefined;
  const startsWithTls = url.protocol === 'smtps:';
  // The host of this scheme is not normalized, so "127.0.0.1" is parsed again as a browser would.
  const hostname = URL.parse(`http://${url.hostname}`)?.hostname;
  try {
    return hostname
      ? {
          host: hostname.replace(/^\[|\]$/g, ''),
          port: Number(url.port) || (startsWithTls ? 465 : 587),
          startsWithTls,
          requiresTls: !isLoopback({ hostname }),
          user: decodeURIComponent(url.username),
          password: decodeURIComponent(url.password),
        }
      : undefined;
  } catch {
    return undefined;
  }
}

export const smtpUrl = parsed(
  parseSmtpUrl,
  'a URL such as smtps://user:password@host:465, with any of / ? # % in the password percent-encoded',
);
