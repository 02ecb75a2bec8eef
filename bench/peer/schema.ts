// The tables that Better Auth and Better Invite expect, with the indexes that their docs recommend.

import {
  getTableConfig,
  integer,
  type SQLiteColumnBuilderBase,
  type SQLiteTable,
  sqliteTable,
  text,
} from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../src/db/columns.ts';

export const texts = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, text()]));
export const times = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, time()]));
export const table = (name: string, columns: Record<string, SQLiteColumnBuilderBase>) =>
  sqliteTable(name, { id: text().primaryKey(), ...columns });

export const schema = {
  user: table('user', {
    ...texts('name email image role banReason'),
    ...times('createdAt updatedAt banExpires'),
    emailVerified: flag(),
    banned: flag(),
  }),
  session: table('session', {
    ...texts('token userId ipAddress userAgent impersonatedBy'),
    ...times('expiresAt createdAt updatedAt'),
  }),
  account: table('account', {
    ...texts('accountId providerId issuer userId password scope accessToken refreshToken idToken'),
    ...times('accessTokenExpiresAt refreshTokenExpiresAt createdAt updatedAt'),
  }),
  verification: table('verification', { ...texts('identifier value'), ...times('expiresAt createdAt updatedAt') }),
  invite: table('invite', {
    ...texts('token createdByUserId redirectToAfterUpgrade email role status'),
    ...times('createdAt expiresAt'),
    maxUses: integer(),
    infinityMaxUses: flag(),
    shareInviterName: flag(),
    newAccount: flag(),
    emails: text({ mode: 'json' }),
  }),
  inviteUse: table('inviteUse', { ...texts('inviteId usedByUserId'), usedAt: time() }),
};

const INDEXED = 'user.email session.token account.userId invite.token invite.createdByUserId inviteUse.inviteId';

/** `indexed` lists columns as `table.column`, with spaces between them. */
export const createTables = (tables: Record<string, SQLiteTable> = schema, indexed = INDEXED): string =>
  [
    ...Object.values(tables)
      .map(getTableConfig)
      .map(
        ({ name, columns }) =>
          `create table "${name}" (${columns.map((each) => `"${each.name}" ${each.getSQLType()}${each.primary ? ' primary key' : ''}`)})`,
      ),
    ...indexed.split(' ').map((key) => key.replace(/(.+)\.(.+)/, 'create index "$1_$2" on "$1" ("$2")')),
  ].join(';\n');
