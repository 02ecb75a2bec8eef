import { and, desc, eq, inArray, lte, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Query, Statement } from '../../../db/query.ts';
import { db, writes } from '../../../db/query.ts';
import { selectAll, selectFirst } from '../../../db/select.ts';
import { Refusal, unlessRefused } from '../../../refusal.ts';
import { DAY, HOUR } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read, readBeforeChange } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { allKeys, cipherFor, secretKeyFingerprint } from '../../engine/secrets.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { SigningKeyCreated } from './events.ts';
import { signingKeys } from './oidc.sql.ts';

/** Some apps cache our keys for an hour, so a new one is published that long before it signs. */
const PUBLISHED_BEFORE_USE = HOUR;

/** Apps send an old ID token back when they log out. */
const PUBLISHED_AFTER_USE = 30 * DAY;

export interface SigningKey {
  id: string;
  privateJwk: string;
}

const cipher = (ctx: Context, id: string) => cipherFor(ctx, 'signing key', id);

const encrypted = (ctx: Context, { id, privateJwk }: SigningKey) => ({
  encrypted_private_jwk: cipher(ctx, id).encrypt(privateJwk),
  key_id: secretKeyFingerprint(ctx.settings.SECRET_KEY),
});

const canSign = (ctx: Context) =>
  and(
    lte(signingKeys.active_at, new Date(ctx.now())),
    inArray(
      signingKeys.key_id,
      allKeys(ctx).map(({ settings }) => secretKeyFingerprint(settings.SECRET_KEY)),
    ),
  );

/** The key that signs now. It is undefined before the first is made, or when none can be decrypted. */
export const selectSigningKey = (ctx: Context): Query<SigningKey | undefined> =>
  selectFirst(
    { id: signingKeys.id, stored: signingKeys.encrypted_private_jwk },
    { from: signingKeys, where: canSign(ctx), orderBy: desc(signingKeys.active_at), limit: 1 },
  ).map((row) => {
    const privateJwk = row && cipher(ctx, row.id).decrypt(row.stored);
    return row && privateJwk ? { id: row.id, privateJwk } : undefined;
  });

async function newKey(ctx: Context, activeAt: number): Promise<{ kid: string; insert: Statement }> {
  const key = { id: ctx.newId(), privateJwk: await ctx.generateSigningKey() };
  const { kty, n, e } = JSON.parse(key.privateJwk);
  const row = { id: key.id, public_jwk: { kty, n, e }, ...encrypted(ctx, key), active_at: new Date(activeAt) };
  return { kid: key.id, insert: db.insert(signingKeys).values(row) };
}

/** Makes a key if there is none that can sign. So there is no set-up step, and a key that was lost is replaced. */
export async function ensureSigningKey(ctx: Context): Promise<SigningKey> {
  const existing = await ctx.db.read(selectSigningKey(ctx));
  if (existing) return existing;
  const { kid, insert } = await newKey(ctx, ctx.now());
  const created = change(ctx, systemCaller(ctx), {
    require: rule(sql`not exists (select 1 from ${signingKeys} where ${canSign(ctx)})`, 'ALREADY_DECIDED'),
    events: [SigningKeyCreated({ data: { kid } })],
    write: insert,
    idempotencyKey: false,
  });
  await unlessRefused(created, 'ALREADY_DECIDED');
  const key = await ctx.db.read(selectSigningKey(ctx));
  if (!key) throw new Refusal('UNAVAILABLE', {}, { cause: new Error('No signing key can be decrypted') });
  return key;
}

export const selectPublicKeys = () =>
  selectAll(
    { kid: signingKeys.id, jwk: signingKeys.public_jwk },
    { from: signingKeys, orderBy: desc(signingKeys.active_at) },
  ).map((rows) => rows.map(({ kid, jwk }) => ({ ...jwk, kid, use: 'sig', alg: 'RS256' })));

export const getPublicKeys = operation('anyone', async (ctx) => {
  const [{ id }, keys] = await Promise.all([ensureSigningKey(ctx), ctx.db.read(selectPublicKeys())]);
  return keys.some(({ kid }) => kid === id) ? keys : ctx.db.read(selectPublicKeys());
});

export const signingKeyShape = z.object({ kid: z.string(), active_at: z.date() }).meta({ id: 'SigningKey' });

const selectKeyList = () =>
  selectAll(
    { kid: signingKeys.id, active_at: signingKeys.active_at },
    { from: signingKeys, orderBy: desc(signingKeys.active_at) },
  );

export const listSigningKeys = operation('admin in person', (ctx, caller) =>
  read(ctx, caller, { result: selectKeyList() }),
);

export const rotateKeyInput = z.strictObject({
  immediately: field.boolean
    .default(false)
    .meta({ description: 'For a key that has leaked. It removes every earlier key.' }),
});

export const rotateSigningKey = operation(
  'admin in person',
  async (ctx, caller, { immediately }: z.output<typeof rotateKeyInput>) => {
    const isWaiting = sql`exists (select 1 from signing_keys where active_at > ${ctx.now()})`;
    const require = [
      mustHaveAuthenticatedRecently(ctx, caller),
      rule(immediately || not(isWaiting), 'ALREADY_DECIDED', {
        message: phrase('A new key is already waiting to be used.'),
      }),
    ];
    await readBeforeChange(ctx, caller, { require });
    const { kid, insert } = await newKey(ctx, ctx.now() + (immediately ? 0 : PUBLISHED_BEFORE_USE));
    return change(ctx, caller, {
      require,
      events: [SigningKeyCreated({ data: { kid, replaces_all: immediately } })],
      write: [immediately && db.delete(signingKeys), insert],
      result: selectKeyList(),
    });
  },
);

export const pruneSigningKeys = (ctx: Context): Statement =>
  sql`delete from signing_keys where active_at < (select max(active_at) from signing_keys where active_at <= ${ctx.now() - PUBLISHED_AFTER_USE})`;

/** Moves the keys from PREVIOUS_SECRET_KEY to SECRET_KEY. */
export async function reencryptSigningKeys(ctx: Context): Promise<void> {
  if (!ctx.settings.PREVIOUS_SECRET_KEY.length) return;
  const { id, key_id, encrypted_private_jwk: stored } = signingKeys;
  const where = not(eq(key_id, secretKeyFingerprint(ctx.settings.SECRET_KEY)));
  const updates = (await ctx.db.read(selectAll({ id, stored }, { from: signingKeys, where }))).flatMap((row) => {
    const privateJwk = cipher(ctx, row.id).decrypt(row.stored);
    return privateJwk
      ? [
          db
            .update(signingKeys)
            .set(encrypted(ctx, { id: row.id, privateJwk }))
            .where(eq(id, row.id)),
        ]
      : [];
  });
  if (updates.length) await ctx.db.write(writes(updates));
}
