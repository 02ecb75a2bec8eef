import * as z from 'zod';
import { requestLinkCode, unlink } from '../core/links/link.ts';
import { hasLinking, verifyCommand } from '../settings/discord.ts';
import { ok, okShape, route } from './route.ts';

export const linkDiscord = route('POST /me/discord', {
  summary: 'Get a new code for /verify, which links a Discord account',
  who: 'member',
  when: hasLinking,
  reply: z.object({ code: z.string(), command: z.string() }),
  handle: ({ ctx, actor }) => requestLinkCode(ctx, actor).then((code) => ({ code, command: verifyCommand(code) })),
});

export const unlinkDiscord = route('DELETE /me/discord', {
  summary: 'Unlink your Discord account',
  who: 'member',
  when: hasLinking,
  reply: okShape,
  refusals: ['NOT_FOUND'],
  handle: ({ ctx, actor }) => unlink(ctx, actor).then(ok),
});
