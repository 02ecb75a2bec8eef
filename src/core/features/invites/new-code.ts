import { sql } from 'drizzle-orm';
import { isRefusal, Refusal } from '../../../refusal.ts';
import type { Context } from '../../engine/context.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { toBase32 } from '../../engine/secrets.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { customCode, TOKEN_LENGTH } from '../../model/invites/codes.ts';
import { inviteHooks } from './hook-types.ts';

export async function newCode(ctx: Context, tokenType = ctx.settings.INVITE_TOKEN_TYPE): Promise<string> {
  const hooks = inviteHooks(ctx);
  if (hooks.generateCode) {
    const { data } = customCode.safeParse(await hooks.generateCode({ tokenType }));
    if (data) return data;
    throw new Refusal(
      'INTERNAL',
      {},
      { cause: new Error('generateCode must return 4 to 64 letters, digits, "-" or "_"') },
    );
  }
  return toBase32(ctx.random(tokenType === 'token' ? TOKEN_LENGTH : ctx.settings.INVITE_CODE_LENGTH));
}

export const mustBeUnusedCode = (code: string): Rule =>
  rule(sql`not exists (select 1 from invites where code_key = ${normalizeCode(code)})`, 'CODE_TAKEN', {
    field: 'code',
  });

/** Short codes collide now and then, so work that generates one gets a few tries. */
export const retryIfCodeTaken = <T>(work: () => Promise<T>, tries = 5): Promise<T> =>
  work().catch((error) =>
    tries > 1 && isRefusal(error, 'CODE_TAKEN') ? retryIfCodeTaken(work, tries - 1) : Promise.reject(error),
  );
