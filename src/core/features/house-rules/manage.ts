import { desc, eq, getTableColumns, isNotNull } from 'drizzle-orm';
import * as z from 'zod';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst, selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { mustHaveHouseRules } from './accept.ts';
import { RulesAcceptanceRequested } from './events.ts';
import { ruleVersions } from './house-rules.sql.ts';
import { rulesVersion, storeRulesVersion } from './versions.ts';

export const rulesVersionShape = z
  .object({
    version: z.string(),
    text: z.string(),
    created_at: z.date(),
    asked_at: z.date().nullable().meta({ description: 'When an admin last asked everyone to accept it.' }),
  })
  .meta({ id: 'RulesVersion' });
export type RulesVersion = z.output<typeof rulesVersionShape>;

const versionRow = (version: string) => rowWhere(ruleVersions, eq(ruleVersions.version, version));

export const getRulesVersion = operation(
  'staff',
  (ctx, caller, version: string): Promise<RulesVersion> =>
    read(ctx, caller, {
      require: rule(versionRow(version).exists, 'NOT_FOUND', {
        message: phrase('There is no such version of the rules.'),
      }),
      result: selectOne(getTableColumns(ruleVersions), versionRow(version)),
    }),
);

/** The version that an admin last asked everyone to accept, and when. */
export const findLastRequest = operation('admin', (ctx, caller) =>
  read(ctx, caller, {
    result: selectFirst(
      { version: ruleVersions.version, asked_at: ruleVersions.asked_at },
      { from: ruleVersions, where: isNotNull(ruleVersions.asked_at), orderBy: desc(ruleVersions.asked_at), limit: 1 },
    ),
  }),
);

/** Everyone who has not accepted the current rules is asked to, at their next login on the pages. */
export const askToAcceptRules = operation('admin', (ctx, caller): Promise<RulesVersion> => {
  const text = ctx.settings.HOUSE_RULES ?? '';
  const version = rulesVersion(text);
  return change(ctx, caller, {
    require: mustHaveHouseRules(ctx),
    events: [RulesAcceptanceRequested({ data: { version } })],
    write: [storeRulesVersion(ctx, text), versionRow(version).update({ asked_at: new Date(ctx.now()) })],
    result: selectOne(
      getTableColumns(ruleVersions),
      rowWhere(ruleVersions, eq(ruleVersions.version, thisChange.data('version'))),
    ),
  });
});
