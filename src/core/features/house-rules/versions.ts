import { hash } from 'node:crypto';
import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { users } from '../../model/users/users.sql.ts';
import { ruleVersions } from './house-rules.sql.ts';

/** A version is named by its text, so the deployed rules have one too. */
export const rulesVersion = (text: string): string => hash('sha256', text).slice(0, 12);

/** Null on a site with no rules. */
export const currentRulesVersion = ({ settings }: WithSettings): string | null =>
  settings.HOUSE_RULES ? rulesVersion(settings.HOUSE_RULES) : null;

/** Keeps the text, so that staff can read what someone accepted after the rules have changed. */
export const storeRulesVersion = (ctx: Context, text: string): Statement =>
  db
    .insert(ruleVersions)
    .values({ version: rulesVersion(text), text, created_at: new Date(ctx.now()) })
    .onConflictDoNothing();

/** The last version that an admin asked everyone to accept. */
const lastAsked = sql`(select version, asked_at from rule_versions where asked_at is not null order by asked_at desc limit 1) asked`;

/**
 * Whether the user has yet to accept the rules that an admin asked for, over the columns of `users`. With `loggedInAt`,
 * only a request from before that login counts. An edit after the request asks nobody again.
 */
export function isAskedToAccept(ctx: WithSettings, loggedInAt?: SQL): SQL {
  const version = currentRulesVersion(ctx);
  if (!version) return sql`false`;
  return sql`exists (select 1 from ${lastAsked} where coalesce(${users.rules_version}, '') not in (asked.version, ${version})
    and coalesce(${users.rules_accepted_at}, 0) < asked.asked_at${loggedInAt && sql` and asked.asked_at <= ${loggedInAt}`})`;
}

/** The same for a session's member. A session that began before the request is not interrupted. */
export const sessionIsAskedToAccept = (ctx: WithSettings, caller: Caller): SQL =>
  isAskedToAccept(ctx, sql`(select created_at from sessions where token_hash = ${sessionTokenHash(caller)})`);
