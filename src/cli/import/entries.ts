// Turns CSV rows into members and invite codes, and validates each one. Checks across rows are in plan.ts.

import { lowestRole } from '../../core/access/roles.ts';
import type { Context } from '../../core/context.ts';
import * as field from '../../core/fields.ts';
import type { ImportedInvite } from '../../core/imports/invites.ts';
import type { ImportedMember } from '../../core/imports/members.ts';
import { customCode, extractCode } from '../../core/invites/codes.ts';
import { inviteOptions } from '../../core/invites/options.ts';
import type { Answer } from '../../core/questions/shapes.ts';
import { type DateOrder, parseDate } from '../../csv/dates.ts';
import { extractEmail } from '../../csv/table.ts';
import { DAY, parseDuration } from '../../settings/duration.ts';
import type { Cells } from './read.ts';

export interface MemberEntry extends Omit<ImportedMember, 'id'> {
  row: number;
  id?: string;
  /** The name as written in the file, which may not be a valid username. */
  originalName: string;
  /** The value in the file's own `id` column, which other rows may use to refer to this member. */
  file_id?: string;
  inviter?: string;
  /** Why the row is skipped. */
  error?: string;
  /** Why the member is imported without an inviter, although the file names one. */
  orphanReason?: string;
}

export interface CodeEntry extends ImportedInvite {
  row: number;
  /** The member whose row lists this code, or a reference to someone, such as a username or email. */
  creator?: MemberEntry | string;
  error?: string;
  orphanReason?: string;
}

const TRUE_VALUE = /^(true|t|yes|y|1)$/i;

/** Converts a name to the closest valid username, so "Zoë Smith" becomes zoe_smith. */
export function toValidUsername(originalName: string, email: string): string {
  const simplify = (text: string) =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .replace(/\W+/g, '_')
      .replace(/^_+|_+$/g, '')
      .slice(0, 20);
  if (field.name.safeParse(originalName).success) return originalName.toLowerCase();
  return [originalName, email.split('@')[0] ?? ''].map(simplify).find((name) => name.length >= 3) ?? 'member';
}

const parseRole = (ctx: Context, { role = '' }: Cells): string =>
  /^(user)?$/i.test(role) && !ctx.settings.ROLES.includes('user')
    ? lowestRole(ctx)
    : role.toLowerCase() || lowestRole(ctx);

const isNot = (expected: string, text = ''): string => `${JSON.stringify(text.slice(0, 80))} is not ${expected}`;

/** The answers are kept as they were written, as they were given elsewhere and under other rules. */
const answersIn = ({ settings }: Context, cells: Cells): Answer[] =>
  settings.APPLICATION_QUESTIONS.flatMap(({ id, label }) => {
    const value = cells[`answers.${id}`]?.replaceAll('\0', '').toWellFormed();
    return value ? [{ id, label, value }] : [];
  });

function toMember(ctx: Context, cells: Cells, order: DateOrder): MemberEntry {
  const { row, name: originalName = '', discord_id, external_id, file_id, inviter, status = '' } = cells;
  const email = field.email.safeParse(extractEmail(cells.email ?? '')).data ?? '';
  const role = parseRole(ctx, cells);
  const joined = cells.joined ? parseDate(cells.joined, order) : ctx.now();
  const dateIn = (text?: string) =>
    text && !/^never$/i.test(text) ? (parseDate(text, order) ?? Number.NaN) : undefined;
  const [expires_at, last_active_at, rules_accepted_at] = [cells.expires, cells.last_active, cells.rules_accepted].map(
    dateIn,
  );
  const displayName = field.displayName.safeParse(cells.display_name ?? null);
  const error = [
    !email && (cells.email ? isNot('a valid email', cells.email) : 'the email is missing'),
    !ctx.settings.ROLES.includes(role) && isNot('a role listed in ROLES', role),
    joined === undefined && isNot('a valid date', cells.joined),
    Number.isNaN(expires_at) && isNot('a valid date, or "never"', cells.expires),
    Number.isNaN(last_active_at) && isNot('a valid date', cells.last_active),
    Number.isNaN(rules_accepted_at) && isNot('a valid date', cells.rules_accepted),
    !displayName.success && isNot('a display name of up to 64 characters on one line', cells.display_name),
    /expired/i.test(status) &&
      !(Number(expires_at) <= ctx.now()) &&
      'the status is "expired", but the row has no expiry in the past',
    // Allow one extra day, because the date may be from a time zone that is ahead of UTC.
    Number(joined) > ctx.now() + DAY && isNot('in the past', cells.joined),
    discord_id &&
      !/^\d{1,20}$/.test(discord_id) &&
      isNot('a valid Discord id. Format that column as text in your spreadsheet', discord_id),
    external_id && !field.externalId.safeParse(external_id).success && isNot('a valid external id', external_id),
    /pending|denied|rejected|deleted|invited/i.test(status) &&
      `the status is ${JSON.stringify(status)}, so this person is not a member`,
    external_id &&
      role === 'admin' &&
      'an admin cannot have an external id, because admins log in to Guestlist directly',
  ].find((each): each is string => !!each);
  const name = toValidUsername(originalName, email);
  return {
    row,
    originalName,
    name,
    email,
    role,
    groups: [...new Set(cells.groups?.toLowerCase().match(/[^\s,;|]+/g))],
    joined: Math.min(joined ?? 0, ctx.now()),
    display_name: displayName.data,
    expires_at,
    last_active_at,
    rules_accepted_at,
    rules_version: rules_accepted_at ? cells.rules_version : undefined,
    answers: answersIn(ctx, cells),
    discord_id,
    external_id,
    file_id,
    inviter,
    suspended: TRUE_VALUE.test(cells.banned ?? '') || /ban|suspend|disabled|blocked/i.test(status),
    error,
  };
}

function toCode(ctx: Context, cells: Cells, order: DateOrder, creator?: MemberEntry | string): CodeEntry {
  const { row, expires = 'never', status = '' } = cells;
  const uses = cells.uses_left ?? cells.max_uses ?? '1';
  const timesUsed = cells.uses_left ? 0 : Number(cells.uses) || Number(TRUE_VALUE.test(cells.uses ?? ''));
  const code = extractCode(ctx, cells.code ?? '');
  const [email, note] = [field.email.safeParse(extractEmail(cells.email ?? '')).data, field.note.safeParse(cells.note)];
  const role = parseRole(ctx, cells);
  const max_uses = /^(unlimited|none|null|∞)$/i.test(uses) ? null : Number(uses) - timesUsed;
  const membership_duration = cells.membership_duration
    ? parseDuration(cells.membership_duration) || Number.NaN
    : undefined;
  const expires_at = /^never$/i.test(expires) ? undefined : (parseDate(expires, order) ?? Number.NaN);
  const error = [
    !customCode.safeParse(code).success && isNot('a code of 4 to 64 letters, digits, "-" or "_"', code),
    cells.email && !email && isNot('a valid email', cells.email),
    !ctx.settings.ROLES.includes(role) && isNot('a role listed in ROLES', role),
    (/^used|spent|redeemed|accepted|revoked|cancel|expired|rejected|disabled/i.test(status) ||
      (timesUsed > 0 && max_uses !== null && max_uses <= 0)) &&
      'the invite is no longer open',
    !inviteOptions.shape.max_uses.safeParse(max_uses).success && isNot('a number of uses, or "unlimited"', uses),
    email && max_uses !== 1 && 'an invite for a specific email must be single-use',
    Number.isNaN(expires_at) && isNot('a valid date', expires),
    Number.isNaN(membership_duration) && isNot('a duration such as 30d', cells.membership_duration),
    !note.success && 'the note is too long',
  ].find((each): each is string => !!each);
  return { row, code, role, email, note: note.data, max_uses, expires_at, membership_duration, creator, error };
}

/**
 * A row with a code and no member fields is an invite. On a member's row, `code` is ignored, because it may be the code
 * that they joined with.
 */
export function toEntries(
  ctx: Context,
  rows: Cells[],
  order: DateOrder,
): { members: MemberEntry[]; codes: CodeEntry[] } {
  const [members, codes]: [MemberEntry[], CodeEntry[]] = [[], []];
  for (const cells of rows) {
    if (cells.code && !cells.name && !cells.joined && !cells.external_id && !cells.discord_id) {
      codes.push(toCode(ctx, cells, order, cells.inviter));
      continue;
    }
    const member = toMember(ctx, cells, order);
    members.push(member);
    // A remark such as "(used)" could apply to any code in the cell, so the cell is left whole and fails validation.
    const openCodes = /[()[\]]/.test(cells.open_codes ?? '')
      ? [cells.open_codes]
      : cells.open_codes?.match(/[^\s,;|]+/g);
    for (const code of openCodes ?? []) codes.push(toCode(ctx, { row: cells.row, code }, order, member));
  }
  return { members, codes };
}

export const wasRenamed = ({ originalName, name }: MemberEntry): boolean => originalName.toLowerCase() !== name;
