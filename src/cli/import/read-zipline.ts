// Zipline's JSON export, versions 3 and 4. The schemas name only what is imported, so the file's OAuth tokens, settings
// and environment are dropped as it is read.

import * as z from 'zod';
import type { Context } from '../../core/engine/context.ts';
import { parseJsonObject } from '../../core/engine/jobs/external-calls.ts';
import { decode } from '../../csv/decode.ts';
import { quotaInput } from '../../settings/quota.ts';
import { CliError } from '../command.ts';
import { toCode } from './code-row.ts';
import { toMember } from './member-row.ts';
import type { CodeEntry, Layout, MemberEntry, Source } from './source.ts';
import { warn } from './source.ts';

const optionalText = z.string().nullish();
const optionalNumber = z.number().nullish();

const fileSize = z.coerce.number().max(2 ** 45);

const version4 = z.object({
  data: z.object({
    users: z.array(
      z.object({
        id: z.string(),
        username: z.string(),
        createdAt: optionalText,
        role: z.string(),
        password: optionalText,
        totpSecret: optionalText,
      }),
    ),
    userPasskeys: z.array(z.object({ userId: z.string() })).default([]),
    userQuotas: z
      .array(
        z.object({
          userId: optionalText,
          filesQuota: z.enum(['BY_BYTES', 'BY_FILES']),
          maxBytes: optionalText,
          maxFiles: optionalNumber,
          maxUrls: optionalNumber,
        }),
      )
      .default([]),
    invites: z
      .array(
        z.object({
          code: z.string(),
          expiresAt: optionalText,
          uses: z.number(),
          maxUses: optionalNumber,
          inviterId: optionalText,
        }),
      )
      .default([]),
    files: z.array(z.object({ userId: optionalText, size: fileSize })).default([]),
    urls: z.array(z.object({ userId: optionalText })).default([]),
  }),
});
type ZiplineData = z.output<typeof version4>['data'];

const byId = <Shape extends z.ZodRawShape>(shape: Shape) => z.record(z.string(), z.object(shape)).default({});

/** Version 3 gives each user a new random id in every export. `user_map` leads back to the id that stays. */
const version3 = z
  .object({
    user_map: z.record(z.string(), z.string()).default({}),
    users: byId({
      username: z.string(),
      password: optionalText,
      administrator: z.boolean(),
      super_administrator: z.boolean(),
      totp_secret: optionalText,
    }),
    invites: byId({
      code: z.string(),
      // Zipline's own spelling.
      expites_at: optionalText,
      expires_at: optionalText,
      used: z.boolean(),
      created_by_user: optionalText,
    }),
    files: byId({ user: optionalText, size: fileSize }),
    urls: byId({ user: optionalText }),
  })
  .transform(({ user_map, users, invites, files, urls }): { data: ZiplineData } => {
    const lastingIds = new Map(Object.entries(user_map).map(([id, exportId]) => [exportId, id]));
    const idOf = (exportId?: string | null) => exportId && (lastingIds.get(exportId) ?? exportId);
    return {
      data: {
        users: Object.entries(users).map(([id, { username, password, totp_secret, ...flags }]) => ({
          id: idOf(id) ?? id,
          username,
          password,
          totpSecret: totp_secret,
          role: flags.administrator || flags.super_administrator ? 'ADMIN' : 'USER',
        })),
        userPasskeys: [],
        userQuotas: [],
        invites: Object.values(invites).map(({ code, expites_at, expires_at, used, created_by_user }) => ({
          code,
          expiresAt: expites_at ?? expires_at,
          uses: Number(used),
          maxUses: 1,
          inviterId: idOf(created_by_user),
        })),
        files: Object.values(files).map(({ user, size }) => ({ userId: idOf(user), size })),
        urls: Object.values(urls).map(({ user }) => ({ userId: idOf(user) })),
      },
    };
  });

export const looksLikeJson = (file: Uint8Array): boolean =>
  /^\s*(\{\s*("|\}|$)|\[\s*[{\]])/.test(decode(file.subarray(0, 1024)).text);

/** A parser's own message can quote the file, which holds secrets. */
function parseExport(file: Uint8Array): { version: string; data: ZiplineData } {
  const json = parseJsonObject<{ versions: { export?: unknown } }>(decode(file).text);
  const version = String(json.versions?.export ?? '');
  if (!version)
    throw new CliError("The file is not a complete Zipline export. Other systems' members are imported from CSV.");
  if (version !== '3' && version !== '4')
    throw new CliError("Only versions 3 and 4 of Zipline's export can be imported.");
  const { data, error } = (version === '3' ? version3 : version4).safeParse(json);
  if (error)
    throw new CliError(
      `The Zipline export is not valid at ${error.issues[0]?.path.join('.')}, so nothing was imported.`,
    );
  return { version, ...data };
}

const ROLES: Record<string, string> = { SUPERADMIN: 'admin', ADMIN: 'admin', USER: 'user' };
const LAYOUT: Layout = { order: 'dmy', headers: [], headerOf: () => undefined };

/** Zipline limits either bytes or files, and ignores the other limit. */
function addQuota(
  entry: MemberEntry,
  { filesQuota, maxBytes, maxFiles, maxUrls }: ZiplineData['userQuotas'][number],
): void {
  const limit = filesQuota === 'BY_BYTES' ? { max_bytes: maxBytes || null } : { max_files: maxFiles };

  const { data } = quotaInput.safeParse({ ...limit, max_urls: maxUrls });
  if (data) entry.quota = data;
  else entry.error ??= 'the quota is not a size such as 5gb, or a whole number';
}

function addTotp(entry: MemberEntry, secret: string): void {
  const base32 = secret.replace(/[\s=]/g, '').toUpperCase();
  if (/^[A-Z2-7]{16,256}$/.test(base32)) entry.totp_secret = base32;
  else entry.error ??= 'the TOTP secret is not valid base32';
}

export function readZipline(ctx: Context, file: Uint8Array): Source {
  const { version, data } = parseExport(file);
  const byUser = <Item extends { userId?: string | null }>(items: Item[]) => Map.groupBy(items, ({ userId }) => userId);
  const [files, urls, quotas, passkeys] = [
    byUser(data.files),
    byUser(data.urls),
    byUser(data.userQuotas),
    byUser(data.userPasskeys),
  ];

  const membersById = new Map<unknown, MemberEntry>();
  const members = data.users.map(({ id, username, createdAt, role, password, totpSecret }, row) => {
    const cells = {
      row,
      name: username,
      joined: createdAt ?? undefined,
      role: Object.hasOwn(ROLES, role) ? ROLES[role] : `Zipline ${role}`,
      password_hash: password ?? undefined,
    };
    const entry = toMember(ctx, cells, LAYOUT, `zipline ${id}`);
    const theirFiles = files.get(id) ?? [];
    entry.label = `User ${JSON.stringify(username.slice(0, 80))}`;
    entry.usage = {
      bytes: theirFiles.reduce((sum, { size }) => sum + Math.max(0, Math.round(size)), 0),
      files: theirFiles.length,
      urls: urls.get(id)?.length ?? 0,
    };
    for (const quota of quotas.get(id) ?? []) addQuota(entry, quota);
    if (totpSecret) addTotp(entry, totpSecret);
    if (passkeys.has(id)) warn(entry, "will have no passkey, because a passkey works only on Zipline's own domain");
    membersById.set(id, entry);
    return entry;
  });
  const codes = data.invites.map(({ code, expiresAt, uses, maxUses, inviterId }, index): CodeEntry => {
    const cells = {
      row: members.length + index,
      code,
      expires_at: expiresAt ?? undefined,
      uses: String(uses),
      max_uses: String(maxUses || 'unlimited'),
    };
    const entry = toCode(ctx, cells, LAYOUT, membersById.get(inviterId) ?? inviterId ?? undefined);
    return { ...entry, label: `Invite ${index + 1}` };
  });
  const mapping = Object.entries({
    username: 'name',
    password: 'password_hash',
    ...(version === '4'
      ? { role: 'role', createdAt: 'joined', totpSecret: 'TOTP', userQuotas: 'quota' }
      : { 'administrator, super_administrator': 'role', totp_secret: 'TOTP' }),
    'files, urls': 'usage',
    invites: 'invites',
  });
  const notes = [
    `This is a Zipline export, version ${version}. Its users have no email, so the pages will ask each for one.`,
  ];
  return { mapping, notes, members, codes };
}
