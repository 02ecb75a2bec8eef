import { sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';

const list = () => text({ mode: 'json' }).$type<string[]>().notNull();

/** The applications that log in through Guestlist. OAuth calls them clients. */
export const apps = sqliteTable(
  'apps',
  {
    id: text().primaryKey(),
    client_id: text().notNull(),
    /** It is null for a public app, which can keep no secret. */
    secret_hash: text(),
    name: text().notNull(),
    url: text(),
    redirect_uris: list(),
    post_logout_redirect_uris: list(),
    backchannel_logout_uri: text(),
    /** The groups and roles that may use it. An empty list admits every active member. */
    groups: list(),
    refresh_tokens: flag().notNull(),
    preset: text(),
    /** A `ClaimMapping`. */
    claims: text({ mode: 'json' }).notNull(),
    created_at: time().notNull(),
  },
  (table) => [uniqueIndex('apps_client').on(table.client_id)],
);
