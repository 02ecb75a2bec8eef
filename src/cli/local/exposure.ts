// Who can reach `guestlist start`, and whom it believes about a visitor's address.

import { BlockList, isIP } from 'node:net';
import { isLoopback } from '../../settings/kinds.ts';
import { CliError } from '../command.ts';
import type { Vars } from '../project.ts';

export interface Exposure {
  host: string;

  listensBeyondLoopback: boolean;
  trustedProxies?: BlockList;
  /** People on other machines are expected to reach it. */
  isPublic: boolean;
}

export const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

export const hostInUrl = (address: string): string => (isIP(address) === 6 ? `[${address}]` : address);

function parseProxies(text: string): BlockList {
  const list = new BlockList();
  for (const entry of text.split(/[\s,]+/).filter(Boolean)) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const maxBits = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits) > maxBits)
      throw new CliError(
        `TRUSTED_PROXIES must list addresses or ranges, such as 127.0.0.1,10.0.0.0/8. "${entry}" is neither.`,
      );
    list.addSubnet(address, Number(bits ?? maxBits), familyOf(address));
  }
  return list;
}

const addressIn = (HOST = 'localhost'): string => (HOST === 'localhost' ? '127.0.0.1' : HOST.replace(/^\[|\]$/g, ''));

export function exposureOf({ HOST, TRUSTED_PROXIES, PUBLIC_URL }: Vars): Exposure {
  const host = isIP(addressIn(HOST)) ? addressIn(HOST) : '127.0.0.1';
  const listensBeyondLoopback = !/^(127\.|::1$)/.test(host);
  const hasPublicUrl = !isLoopback(URL.parse(PUBLIC_URL ?? '') ?? { hostname: 'localhost' });
  const trustedProxies = TRUSTED_PROXIES ? parseProxies(TRUSTED_PROXIES) : undefined;
  return {
    host,
    listensBeyondLoopback,
    trustedProxies,
    isPublic: listensBeyondLoopback || hasPublicUrl || !!trustedProxies,
  };
}

export function exposureWarnings(vars: Vars): string[] {
  const { isPublic, listensBeyondLoopback, trustedProxies } = exposureOf(vars);
  const isBehindProxy = !listensBeyondLoopback || vars.PUBLIC_URL?.startsWith('https:');
  const warnings = [
    isBehindProxy &&
      !trustedProxies &&
      "PUBLIC_URL is public, but TRUSTED_PROXIES is not set, so rate limits cannot tell visitors apart. Set it to your proxy's address, such as 127.0.0.1.",
    !vars.PUBLIC_URL && "PUBLIC_URL is not set, so links point to this machine's loopback address.",
    listensBeyondLoopback &&
      !isBehindProxy &&
      'HOST lets other machines connect, and passwords reach it unencrypted. Put a proxy with HTTPS in front.',
  ];
  const hostWarning =
    !isIP(addressIn(vars.HOST)) && 'HOST is ignored, because it is not an IP address. Use 0.0.0.0 for every interface.';
  return [hostWarning, ...(isPublic ? warnings : [])].filter((warning) => typeof warning === 'string');
}
