import { isNotNull, isNull, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean, asJson } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { selectAll, selectOne } from '../../../db/select.ts';
import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read, readBeforeChange } from '../../engine/operations/read.ts';
import { checkOutboundUrl } from '../../engine/outbound-url.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import type { ClaimMapping } from '../../model/apps/claim-mapping.ts';
import { claimMappingShape } from '../../model/apps/claim-mapping.ts';
import { appById } from '../../model/apps/row.ts';
import { mustBeGroupsOrRoles } from '../../model/groups/membership.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { endOfApp } from '../oidc/end-grants.ts';
import { ensureSigningKey } from '../oidc/signing-keys.ts';
import { AppCreated, AppDeleted, AppUpdated } from './events.ts';
import type { AppInput } from './input.ts';
import { withDefaults } from './input.ts';

const MAX_APPS = 100;

export const appShape = z
  .object({
    id: z.string(),
    client_id: z.string(),
    name: z.string(),
    url: z.string().nullable(),
    public: z.boolean(),
    redirect_uris: z.array(z.string()),
    post_logout_redirect_uris: z.array(z.string()),
    backchannel_logout_uri: z.string().nullable(),
    groups: z.array(z.string()),
    refresh_tokens: z.boolean(),
    preset: z.string().nullable(),
    claims: claimMappingShape,
    created_at: z.date(),
  })
  .meta({ id: 'App' });
export type App = z.output<typeof appShape>;

export const appWithSecretShape = appShape.extend({
  client_secret: z.string().nullable().meta({ description: 'It is shown only now. A public app has none.' }),
});
export type AppWithSecret = z.output<typeof appWithSecretShape>;

const appFields = {
  id: apps.id,
  client_id: apps.client_id,
  name: apps.name,
  url: apps.url,
  public: asBoolean(isNull(apps.secret_hash)),
  redirect_uris: apps.redirect_uris,
  post_logout_redirect_uris: apps.post_logout_redirect_uris,
  backchannel_logout_uri: apps.backchannel_logout_uri,
  groups: apps.groups,
  refresh_tokens: apps.refresh_tokens,
  preset: apps.preset,
  claims: asJson<ClaimMapping>(sql`${apps.claims}`),
  created_at: apps.created_at,
};

/** Only letters and digits, because some apps do not URL-encode them for HTTP Basic. */
const randomHex = (ctx: Context, bytes: number): string => Buffer.from(ctx.random(bytes)).toString('hex');

/** Reloading the page that shows a secret must not add a second app, or replace the secret that was just copied. */
const SECRET_WAS_SHOWN = {
  require: rule(false, 'ALREADY_DECIDED', {
    message: phrase('That was already done, and the secret is shown only once.'),
  }),
};

function checkLogoutUri(ctx: Context, { backchannel_logout_uri: uri }: AppInput): void {
  if (uri) checkOutboundUrl(ctx, 'backchannel_logout_uri', uri);
}

export const createApp = operation('admin in person', async (ctx, caller, input: AppInput): Promise<AppWithSecret> => {
  const { public: isPublic, ...app } = withDefaults(input);
  checkLogoutUri(ctx, app);
  const require = [
    mustHaveAuthenticatedRecently(ctx, caller),
    mustBeGroupsOrRoles(ctx, app.groups),
    rule(sql`(select count(*) from apps) < ${MAX_APPS}`, 'FORBIDDEN', {
      message: phrase('You can have up to {n} apps. Delete one first.'),
      values: { n: MAX_APPS },
    }),
  ];
  // The first app's first login should not wait for a key to be made.
  await readBeforeChange(ctx, caller, { require });
  await ensureSigningKey(ctx);

  const id = ctx.newId();
  const client_secret = isPublic ? null : randomHex(ctx, 32);
  return change(ctx, caller, {
    require,
    events: [AppCreated({ data: { app_id: id, name: app.name } })],
    write: db.insert(apps).values({
      ...app,
      id,
      // The prefix keeps it from ever being taken for a member's id.
      client_id: `app${randomHex(ctx, 12)}`,
      secret_hash: client_secret && sha256(client_secret),
      created_at: new Date(ctx.now()),
    }),
    result: selectOne(appFields, appById(id)).map((created) => ({ ...created, client_secret })),
    onReplay: SECRET_WAS_SHOWN,
    rereadsSettings: true,
  });
});

export const listApps = operation(
  'admin in person',
  (ctx, caller): Promise<App[]> =>
    read(ctx, caller, { result: selectAll(appFields, { from: apps, orderBy: apps.id }) }),
);

export const getApp = operation('admin in person', (ctx, caller, id: string): Promise<App> => {
  const app = appById(id);
  return read(ctx, caller, { require: app.mustExist, result: selectOne(appFields, app) });
});

/** Whoever the new groups leave out is logged out of the app. A new `preset` changes only what the console shows. */
export const updateApp = operation(
  'admin in person',
  async (ctx, caller, id: string, input: AppInput): Promise<App> => {
    const { public: isPublic, ...changes } = input;
    const fields = Object.keys(input);
    if (!fields.length) throw invalid(undefined, phrase('Include at least one field to update.'));
    checkLogoutUri(ctx, changes);
    const app = appById(id);
    return change(ctx, caller, {
      require: [
        app.mustExist,
        mustHaveAuthenticatedRecently(ctx, caller),
        isPublic !== undefined &&
          rule(app.matches((isPublic ? isNull : isNotNull)(apps.secret_hash)), 'VALIDATION_FAILED', {
            field: 'public',
            message: phrase("This can't be changed. Add the app again instead."),
          }),
        mustBeGroupsOrRoles(ctx, changes.groups ?? []),
      ],
      events: [AppUpdated({ data: { ...app.about, fields } })],
      write: app.update({ id, ...changes }),
      accessChanged: changes.groups && { appId: id },
      result: selectOne(appFields, app),
      bulk: true,
    });
  },
);

/** The earlier secret stops working at once. The app's tokens stay. */
export const replaceAppSecret = operation('admin in person', (ctx, caller, id: string): Promise<AppWithSecret> => {
  const app = appById(id);
  const client_secret = randomHex(ctx, 32);
  return change(ctx, caller, {
    require: [
      app.mustExist,
      rule(app.matches(isNotNull(apps.secret_hash)), 'FORBIDDEN', { message: phrase('A public app has no secret.') }),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [AppUpdated({ data: { ...app.about, fields: ['client_secret'] } })],
    write: app.update({ secret_hash: sha256(client_secret) }),
    result: selectOne(appFields, app).map((updated) => ({ ...updated, client_secret })),
    onReplay: SECRET_WAS_SHOWN,
  });
});

export const deleteApp = operation('admin in person', (ctx, caller, id: string): Promise<void> => {
  const app = appById(id);
  return change(ctx, caller, {
    require: app.mustExist,
    events: [AppDeleted({ data: app.about })],
    // The logout jobs need the app's row.
    afterJobs: app.delete(),
    parts: endOfApp(ctx, id),
    rereadsSettings: true,
    bulk: true,
  });
});

/** The apps' names, for staff who suspend someone. Even an app that takes a logout keeps the keys that it gave out. */
export const listAppsWithOwnSessions = operation('staff', async (ctx, caller): Promise<string[]> => {
  const found = await read(ctx, caller, {
    result: selectAll({ name: apps.name }, { from: apps }),
  });
  return found.map(({ name }) => name);
});
