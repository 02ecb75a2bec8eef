import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import type { HonoEnv } from './context.ts';

export const limitBody = (kilobytes = 64): MiddlewareHandler<HonoEnv> =>
  bodyLimit({
    maxSize: kilobytes * 1024,
    onError() {
      throw new Refusal('TOO_LARGE', {
        message: phrase('The request is too large. The limit is {kilobytes} KB.'),
        values: { kilobytes },
      });
    },
  });
