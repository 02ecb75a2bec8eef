// The tables that Better Auth's jwt and OAuth provider plugins expect, with the indexes that they declare.

import { relations } from 'drizzle-orm';
import { integer, type SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { flag } from '../../../src/db/columns.ts';
import { schema, table, texts, times } from '../schema.ts';

const { user, session, account, verification } = schema;
const flags = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, flag()]));
const GRANT = 'clientId userId referenceId resources requestedUserInfoClaims scopes';
const TOKEN = `${GRANT} token sessionId authorizationCodeId confirmation`;

export const tables = {
  user,
  session,
  account,
  verification,
  jwks: table('jwks', { ...texts('publicKey privateKey alg crv'), ...times('createdAt expiresAt') }),
  oauthClient: table('oauthClient', {
    ...texts('clientId clientSecret clientDiscoveryId subjectType scopes clientCredentialsScopes userId referenceId'),
    ...texts('name uri icon contacts tos policy softwareId softwareVersion softwareStatement metadata'),
    ...texts('redirectUris postLogoutRedirectUris backchannelLogoutUri tokenEndpointAuthMethod applicationType'),
    ...texts('jwks jwksUri grantTypes responseTypes'),
    ...flags(
      'disabled skipConsent enableEndSession backchannelLogoutSessionRequired requirePKCE dpopBoundAccessTokens',
    ),
    ...times('createdAt updatedAt'),
  }),
  oauthResource: table('oauthResource', {
    ...texts('identifier name signingAlgorithm signingKeyId allowedScopes customClaims metadata'),
    ...flags('dpopBoundAccessTokensRequired disabled'),
    ...times('createdAt updatedAt'),
    accessTokenTtl: integer(),
    refreshTokenTtl: integer(),
    policyVersion: integer(),
  }),
  oauthClientResource: table('oauthClientResource', {
    ...texts('clientId resourceId metadata'),
    ...times('createdAt'),
  }),
  oauthRefreshToken: table('oauthRefreshToken', {
    ...texts(`${TOKEN} rotationReplayResponse`),
    ...times('expiresAt createdAt revoked rotatedAt rotationReplayExpiresAt authTime'),
  }),
  oauthAccessToken: table('oauthAccessToken', {
    ...texts(`${TOKEN} refreshId`),
    ...times('expiresAt createdAt revoked'),
  }),
  oauthConsent: table('oauthConsent', { ...texts(GRANT), ...times('createdAt updatedAt') }),
  oauthClientAssertion: table('oauthClientAssertion', times('expiresAt')),
};

const belongsToUser = (child: typeof session) =>
  relations(child, ({ one }) => ({
    user: one(user, { fields: [Reflect.get(child, 'userId') as SQLiteColumn], references: [user.id] }),
  }));

/** Better Auth's `joins` option needs these. */
export const tableRelations = {
  userRelations: relations(user, ({ many }) => ({ sessions: many(session), accounts: many(account) })),
  sessionRelations: belongsToUser(session),
  accountRelations: belongsToUser(account),
};

export const INDEXED = Object.entries({
  user: 'email',
  session: 'token userId',
  account: 'userId',
  verification: 'identifier',
  oauthClient: 'clientId userId',
  oauthResource: 'identifier',
  oauthClientResource: 'clientId resourceId',
  oauthRefreshToken: 'token clientId sessionId userId authorizationCodeId',
  oauthAccessToken: 'token clientId sessionId userId authorizationCodeId refreshId',
  oauthConsent: 'clientId userId',
})
  .flatMap(([name, columns]) => columns.split(' ').map((column) => `${name}.${column}`))
  .join(' ');
