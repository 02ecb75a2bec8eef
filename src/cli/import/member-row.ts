// Turns one row into a member. Checks across rows are in plan.ts.

import * as z from 'zod';
import { lowestRole, roleInFile } from '../../core/engine/callers/roles.ts';
import type { Context } from '../../core/engine/context.ts';
import * as field from '../../core/engine/fields.ts';
import { parseJsonObject } from '../../core/engine/jobs/external-calls.ts';
import type { Answer } from '../../core/features/questions/shapes.ts';
import { answerShape } from '../../core/features/questions/shapes.ts';
import { accessOf, parseFlag } from '../../csv/access.ts';
import { parseDate } from '../../csv/dates.ts';
import { extractEmail } from '../../csv/table.ts';
import { isTooCostly, MAX_ARGON2_COST, MAX_BCRYPT_COST, parseForeignHash } from '../../passwords/foreign-formats.ts';
import { DAY } from '../../settings/duration.ts';
import type { Cells, Layout, MemberEntry } from './source.ts';
import { isNot, warn } from './source.ts';
import { toValidUsername } from './usernames.ts';

/** It returns undefined for a value that is not known for sure. */
function roleOf(ctx: Context, { role, admin = 'no', moderator = 'no' }: Cells): string | undefined {
  const [isAdmin, isModerator] = [parseFlag(admin), parseFlag(moderator)];
  if (isAdmin === undefined || isModerator === undefined) return undefined;
  return roleInFile(
    ctx,
    [role ?? lowestRole(ctx), isAdmin && 'admin', isModerator && 'moderator'].filter(Boolean).join(),
  );
}

function readAccess(
  ctx: Context,
  cells: Cells,
  { headerOf, order }: Layout,
  expiresAt?: number,
): Pick<MemberEntry, 'suspended' | 'error' | 'isLeftOut'> {
  const { verdict, column } = accessOf(cells, (name) => !!headerOf(name), ctx.now(), order);
  const says = `"${headerOf(column)}" is ${JSON.stringify(cells[column]?.slice(0, 80) ?? '')}`;
  const ignoreIt = `--column ${column}=`;
  if (verdict === 'absent' || verdict === 'waiting') {
    const hint = column === 'approved' ? `. If that site never approved its users, use ${ignoreIt}` : '';
    return { suspended: false, isLeftOut: true, error: `${says}, so this person is not a member${hint}` };
  }
  if (verdict === 'unknown') {
    const known = column === 'status' ? 'Use active, suspended, pending or deleted' : 'Change or empty it';
    return {
      suspended: false,
      error: `${says}, which doesn't say for sure whether they have access. ${known}, or ignore the column with ${ignoreIt}`,
    };
  }
  if (verdict === 'expired' && !(Number(expiresAt) <= ctx.now()))
    return { suspended: false, error: `${says}, but the row has no expiry in the past` };
  return { suspended: verdict === 'suspended' };
}

/** A hash never appears in a message, as the cell may hold a plain password. */
function addPassword(entry: MemberEntry, { password_hash, two_factor }: Cells): void {
  if (!password_hash || entry.external_id) return;
  const hash = parseForeignHash(password_hash);
  const { m, t, p } = MAX_ARGON2_COST;
  if (!hash)
    entry.error ??=
      'the password is not a bcrypt, argon2 or Better Auth hash. To import no passwords, use --column password_hash=';
  else if (isTooCostly(hash))
    warn(
      entry,
      `will have no password: its hash costs more than ${hash.kind === 'bcrypt' ? `bcrypt's cost ${MAX_BCRYPT_COST}` : `argon2's m=${m}, t=${t}, p=${p}`}`,
    );
  else if (two_factor && parseFlag(two_factor) !== false)
    warn(entry, 'will have no password: it was guarded by a second factor, which a CSV file cannot bring along');
  else entry.password_hash = password_hash;
}

/** Answers are kept as they were written, as they were given elsewhere and under other rules. */
function answersIn({ settings }: Context, entry: MemberEntry, cells: Cells): Answer[] | undefined {
  const exported = cells.answers ? z.array(answerShape).safeParse(parseJsonObject(cells.answers)).data : [];
  if (!exported) warn(entry, 'will not have the answers in "answers", which are not JSON as the console exports it');
  const answers = settings.APPLICATION_QUESTIONS.flatMap(({ id, label }) => {
    const value = cells[`answers.${id}`];
    return value ? [{ id, label, value }] : [];
  });
  return exported?.length || answers.length ? [...(exported ?? []), ...answers] : undefined;
}

/** None of these decides who has access, so a bad one is dropped and the member is still imported. */
function addDetails(ctx: Context, entry: MemberEntry, cells: Cells, { order }: Layout, displayName?: string): void {
  function pastDate(text: string | undefined, what: string): number | undefined {
    const time = text && !/^never$/i.test(text) ? (parseDate(text, order) ?? Infinity) : undefined;
    if (time === undefined || time <= ctx.now() + DAY) return time && Math.min(time, ctx.now());
    warn(entry, `will have no ${what}: ${isNot('a date in the past', text)}`);
  }
  const parsedName = field.displayName.safeParse(displayName ?? null);
  if (parsedName.error)
    warn(entry, `will have no display name: ${parsedName.error.issues[0]?.message.replace(/\.( .*)?$/, '')}`);
  entry.display_name = parsedName.data ?? undefined;
  entry.last_active_at = pastDate(cells.last_active_at, 'time of last activity');
  entry.rules_accepted_at = pastDate(cells.rules_accepted_at, 'accepted rules');
  entry.rules_version = entry.rules_accepted_at ? cells.rules_version : undefined;
  entry.answers = answersIn(ctx, entry, cells);
}

/** `sourceKey` is the person's id in a system whose users have no email. */
export function toMember(ctx: Context, cells: Cells, layout: Layout, sourceKey?: string): MemberEntry {
  const { row, discord_id, external_id, id: file_id, inviter } = cells;
  const typedEmail = cells.email ?? cells.second_email;
  const email = field.email.safeParse(extractEmail(typedEmail ?? '')).data;
  const personsName =
    cells.display_name ?? ([cells.first_name, cells.last_name].filter(Boolean).join(' ') || undefined);
  const originalName = cells.name ?? personsName ?? '';
  const nameIsMadeUp = !field.name.safeParse(cells.name).success;
  const role = roleOf(ctx, cells);
  const joinedText = cells.joined ?? cells.confirmed_at;
  const joined = joinedText ? parseDate(joinedText, layout.order) : ctx.now();
  const hasExpiry = !!cells.expires_at && !/^never$/i.test(cells.expires_at);
  const expires_at = hasExpiry ? parseDate(cells.expires_at ?? '', layout.order) : undefined;
  // Discourse's own accounts, such as "system", are admins with negative ids.
  const access = /^-\d+$/.test(file_id ?? '')
    ? { suspended: false, isLeftOut: true, error: "it is one of the forum's own accounts" }
    : readAccess(ctx, cells, layout, expires_at);

  const error = [
    access.error,
    !email && !sourceKey && (typedEmail ? isNot('a valid email', typedEmail) : 'the email is missing'),
    !role &&
      (cells.role && !roleInFile(ctx, cells.role)
        ? isNot('a role listed in ROLES', cells.role)
        : 'the admin or moderator column is neither true nor false'),
    joined === undefined && isNot('a valid date', joinedText),
    // Allow one extra day, because the date may be from a time zone that is ahead of UTC.
    Number(joined) > ctx.now() + DAY && isNot('in the past', joinedText),
    hasExpiry && expires_at === undefined && isNot('a valid date, or "never"', cells.expires_at),
    discord_id &&
      !/^\d{1,20}$/.test(discord_id) &&
      isNot('a valid Discord id. Format that column as text in your spreadsheet', discord_id),
    external_id && !field.externalId.safeParse(external_id).success && isNot('a valid external id', external_id),
    external_id &&
      role === 'admin' &&
      'an admin cannot have an external id, because admins log in to Guestlist directly',
  ].find((each): each is string => !!each);

  // A spread here would give each entry a hidden class of its own, and double a large import's memory.
  const entry: MemberEntry = {
    suspended: access.suspended,
    isLeftOut: access.isLeftOut,
    row,
    key: sourceKey ?? email ?? '',
    originalName,
    nameIsMadeUp,
    name: toValidUsername(originalName, email ?? ''),
    email,
    email_verified: (!!email && parseFlag(cells.email_verified)) || undefined,
    role: role ?? '',
    groups: [...new Set(cells.groups?.toLowerCase().match(/[^\s,;|]+/g))],
    joined: Math.min(joined ?? 0, ctx.now()),
    expires_at,
    discord_id,
    external_id,
    file_id,
    inviter,
    error,
  };
  addPassword(entry, cells);
  addDetails(ctx, entry, cells, layout, personsName ?? (nameIsMadeUp ? cells.name : undefined));
  return entry;
}
