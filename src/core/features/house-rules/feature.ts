import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectAll } from '../../../db/select.ts';
import { events as eventsTable } from '../../engine/events/events.sql.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { userById } from '../../model/users/row.ts';
import * as events from './events.ts';
import { ruleVersions } from './house-rules.sql.ts';

export const houseRulesFeature = defineFeature({
  events,
  erase: (ctx, userId) => userById(ctx, userId).update({ rules_version: null, rules_accepted_at: null }),
  notErased: { rule_versions: "It holds only the site's rules." },
  exports: {
    rules_accepted: exportSection(
      z.array(z.object({ version: z.string(), text: z.string(), accepted_at: z.date() })),
      (_ctx, caller) =>
        selectAll(
          { version: ruleVersions.version, text: ruleVersions.text, accepted_at: eventsTable.created_at },
          {
            from: sql`${eventsTable} cross join ${ruleVersions} on ${ruleVersions.version} = ${eventsTable.data} ->> 'version'`,
            where: and(
              eq(eventsTable.user_id, caller.userId),
              eq(sql`+${eventsTable.type}`, events.RulesAccepted.type),
            ),
            orderBy: eventsTable.id,
          },
        ),
    ),
  },
});
