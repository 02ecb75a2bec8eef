import { ACCESS_COLUMNS, accessOf, isEmptyValue, parseFlag, soundsLikeRefusal } from '../../../../csv/access.ts';
import type { Row } from '../../../../csv/headers.ts';
import { EMAIL_HEADER, SECOND_EMAIL_HEADER } from '../../../../csv/headers.ts';
import type { Table } from '../../../../csv/table.ts';
import { extractEmail, readTable, tooManyRows } from '../../../../csv/table.ts';

import { invalid } from '../../../../refusal.ts';
import { phrase } from '../../../../wording/translate.ts';
import { roleInFile } from '../../../engine/callers/roles.ts';
import type { Context } from '../../../engine/context.ts';
import * as field from '../../../engine/fields.ts';

export const MAX_BULK_ROWS = 10_000;

export interface InviteRequest {
  row: number;
  email?: string;
  role?: string;
  note?: string;
}

export interface SkippedRow {
  row: number;
  reason: string;
}

const COLUMNS = {
  email: EMAIL_HEADER,
  second_email: SECOND_EMAIL_HEADER,
  role: [/^roles?$/],
  note: [/^(note|comment|remark)s?$/],
  ...ACCESS_COLUMNS,
  // In a guest list, "state" is part of an address.
  status: [/^(account|member|membership|user)?status$/],
  unwelcome: [/^(is)?(kicked|locked|expelled|removed|deactivated|inactive)$/],
};

const REFUSING_STATUS = /^(suspend|denied|rejected|declined|unsubscribed|cleaned)$/i;

/** Someone whom another system has banned, deleted or unsubscribed gets no invite, and neither does anyone in doubt. */
function withHeader(
  ctx: Context,
  { records = [], positions, headers }: Table<keyof typeof COLUMNS>,
): (InviteRequest | SkippedRow)[] {
  return records.map((cells) => {
    const { row, email = cells.second_email, role, note } = cells;
    // A guest list's status can be anything, such as "new". So it counts only if it speaks against an invite.
    const status =
      REFUSING_STATUS.test(cells.status ?? '') || soundsLikeRefusal(cells.status ?? '') ? cells.status : undefined;
    // Either order finds that a date is there. Only the end of a ban could be read wrongly, so both must agree.
    const access = (['dmy', 'mdy'] as const)
      .map((order) => accessOf({ ...cells, status }, (name) => positions.has(name), ctx.now(), order))
      .reduce((first, second) => (first.verdict === 'unknown' || second.verdict === 'suspended' ? second : first));
    const isUnwelcome = !isEmptyValue(cells.unwelcome) && parseFlag(cells.unwelcome) !== false;
    if (access.verdict === 'active' && !isUnwelcome) return { row, email, role, note };
    const column = isUnwelcome ? 'unwelcome' : access.column;
    const values = { column: headers[positions.get(column) ?? -1] ?? '', text: cells[column]?.slice(0, 80) ?? '' };
    return {
      row,
      reason: ctx.t('The column "{column}" says "{text}". To invite this person anyway, change or remove it.', values),
    };
  });
}

/** With no header, an email may be in any column. The next column holds roles if any of its values is one, and the one after that holds notes. */
function withoutHeader(ctx: Context, rows: Row[]): InviteRequest[] {
  const afterEmail = (cells: string[]) =>
    cells.slice(cells.findIndex((cell) => cell.includes('@')) + 1 || cells.length);
  const roles = rows.flatMap(({ cells }) => afterEmail(cells)[0] || []);
  const nextColumnIsRoles = !roles.length || roles.some((role) => ctx.settings.ROLES.includes(role.toLowerCase()));
  return rows.flatMap(({ row, cells }): InviteRequest[] => {
    const emails = cells.filter((cell) => cell.includes('@'));
    // A line pasted from a mail's "To" is all emails.
    if (emails.length > 1 && emails.length === cells.filter(Boolean).length)
      return emails.map((email) => ({ row, email }));
    const [role, note] = nextColumnIsRoles ? afterEmail(cells) : [];
    return [{ row, email: emails[0] ?? cells.find(Boolean), role, note }];
  });
}

function check(ctx: Context, { row, email = '', role, note }: InviteRequest): InviteRequest | SkippedRow {
  const { t } = ctx;
  const parsedEmail = field.email.safeParse(extractEmail(email));
  const parsedNote = field.note.safeParse(note);
  if (!email) return { row, reason: t('The email is missing.') };
  if (!parsedEmail.success) return { row, reason: t('"{text}" is not a valid email.', { text: email.slice(0, 80) }) };
  const knownRole = role && roleInFile(ctx, role);
  if (role && !knownRole) return { row, reason: t('"{text}" is not a valid role.', { text: role.slice(0, 80) }) };
  if (!parsedNote.success) return { row, reason: `${t('Note')}: ${t(parsedNote.error.issues[0]?.message ?? '')}` };
  return { row, email: parsedEmail.data, role: knownRole || undefined, note: parsedNote.data };
}

/** The invites that a list asks for, and its rows that are bad or repeated. */
export function readInviteList(
  ctx: Context,
  file: Uint8Array | string,
): { requests: InviteRequest[]; skipped: SkippedRow[] } {
  const table = readTable(file, COLUMNS, { maxRows: MAX_BULK_ROWS });
  const hasEmailColumn = table.records?.some(({ email, second_email }) => (email ?? second_email)?.includes('@'));
  const entries = hasEmailColumn ? withHeader(ctx, table) : withoutHeader(ctx, table.rows);
  if (entries.length > MAX_BULK_ROWS) throw tooManyRows(MAX_BULK_ROWS);
  if (!entries.length) throw invalid(undefined, phrase('The list is empty. Add at least one row.'));

  const [requests, skipped, seen]: [InviteRequest[], SkippedRow[], Map<string | undefined, number>] = [
    [],
    [],
    new Map(),
  ];
  for (const entry of entries.map((each) => ('reason' in each ? each : check(ctx, each)))) {
    if ('reason' in entry) skipped.push(entry);
    else if (seen.has(entry.email))
      skipped.push({ row: entry.row, reason: ctx.t('Duplicate of row {row}.', { row: seen.get(entry.email) ?? 0 }) });
    else {
      seen.set(entry.email, entry.row);
      requests.push(entry);
    }
  }
  return { requests, skipped };
}
