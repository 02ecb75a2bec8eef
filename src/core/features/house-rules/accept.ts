import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { selectValue } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import type { Actor } from '../../engine/event.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { read } from '../../engine/operations/read.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { RulesAccepted } from './events.ts';
import { currentRulesVersion, isAskedToAccept, rulesVersion, storeRulesVersion } from './versions.ts';

export const acceptRulesInput = z.strictObject({
  version: field.requiredText().meta({ description: 'The version that the member has read.' }),
});

export const myRulesShape = z.object({
  text: z.string().nullable(),
  version: z.string().nullable(),
  must_accept: z.boolean().meta({ description: 'An admin has asked them to accept the rules, and they have yet to.' }),
});

export const HOUSE_RULES_CHANGED = phrase('The rules have just changed. Read them again, then accept them.');

export const mustHaveHouseRules = ({ settings }: WithSettings): Rule =>
  rule(!!settings.HOUSE_RULES, 'NOT_FOUND', { message: phrase('This site has no house rules.') });

/** Records that the user has accepted the current rules. */
export function rulesAcceptance(ctx: Context, user: UserRow, by?: Actor): Part {
  const text = ctx.settings.HOUSE_RULES ?? '';
  const version = rulesVersion(text);
  return part({
    events: [RulesAccepted({ by, userId: user.id, data: { version } })],
    write: [
      storeRulesVersion(ctx, text),
      user.update({ rules_version: version, rules_accepted_at: new Date(ctx.now()) }),
    ],
  });
}

export const getMyRules = operation('member', async (ctx, caller): Promise<z.output<typeof myRulesShape>> => {
  const must_accept = await read(ctx, caller, {
    result: selectValue(asBoolean(userById(ctx, caller.userId).matches(isAskedToAccept(ctx)))),
  });
  return { text: ctx.settings.HOUSE_RULES || null, version: currentRulesVersion(ctx), must_accept };
});

export const acceptRules = operation(
  'member',
  (ctx, caller, { version }: z.output<typeof acceptRulesInput>): Promise<User> => {
    return change(ctx, caller, {
      require: [
        mustHaveHouseRules(ctx),
        rule(version === currentRulesVersion(ctx), 'VALIDATION_FAILED', {
          field: 'version',
          message: HOUSE_RULES_CHANGED,
        }),
      ],
      parts: rulesAcceptance(ctx, userById(ctx, caller.userId)),
      result: selectUser(ctx, caller.userId),
    });
  },
);
