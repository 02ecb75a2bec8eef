import { type Actor, sessionHolder, stranger } from '../core/access/actor.ts';
import { SESSION_LIFETIME } from '../core/sessions/session.ts';
import type { Surface } from '../db/events.ts';
import { cookie } from './cookies.ts';
import type { Exchange } from './web.ts';

export const bearerToken = (c: Exchange): string | undefined =>
  /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];

export const sessionCookie = (c: Exchange): string | undefined => cookie(c, 'session').get();

export function callerOf(c: Exchange, surface: Surface): Actor {
  const token = bearerToken(c) ?? sessionCookie(c);
  return token ? sessionHolder(c.var.ctx, token, surface) : stranger(surface);
}

export const keepSession = (c: Exchange, token: string): void => cookie(c, 'session').set(token, SESSION_LIFETIME);

export const forgetSession = (c: Exchange): void => cookie(c, 'session').clear();
