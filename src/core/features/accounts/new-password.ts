import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';

/** Hashes a password that someone has chosen. `ownWords` are their username and email, which an attacker would try first. */
export async function hashNewPassword(ctx: Context, password: string, ...ownWords: string[]): Promise<string> {
  const { REFUSE_COMMON_PASSWORDS, SITE_NAME } = ctx.settings;
  if (REFUSE_COMMON_PASSWORDS) {
    const typed = password.normalize('NFKC').trim().toLowerCase();
    if ([...ownWords, SITE_NAME.toLowerCase()].includes(typed) || (await ctx.passwords.isCommon(typed)))
      throw invalid(
        'password',
        phrase('That password is too easy to guess. Choose another, such as a few random words.'),
      );
  }
  return ctx.passwords.hash(password);
}
