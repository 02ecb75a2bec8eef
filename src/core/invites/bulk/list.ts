import { type Columns, EMAIL_HEADER, extractEmail, type Row, readTable, tooManyRows } from '../../../csv/table.ts';
import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../context.ts';
import * as field from '../../fields.ts';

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

const COLUMNS: Columns<'email' | 'role' | 'note'> = {
  email: EMAIL_HEADER,
  role: [/^roles?$/],
  note: [/^(note|comment|remark)s?$/],
};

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
  const { t, settings } = ctx;
  const parsedEmail = field.email.safeParse(extractEmail(email));
  const parsedNote = field.note.safeParse(note);
  if (!email) return { row, reason: t('The email is missing.') };
  if (!parsedEmail.success) return { row, reason: t('"{text}" is not a valid email.', { text: email.slice(0, 80) }) };
  if (role && !settings.ROLES.includes(role.toLowerCase()))
    return { row, reason: t('"{text}" is not a valid role.', { text: role.slice(0, 80) }) };
  if (!parsedNote.success) return { row, reason: `${t('Note')}: ${t(parsedNote.error.issues[0]?.message ?? '')}` };
  return { row, email: parsedEmail.data, role: role?.toLowerCase() || undefined, note: parsedNote.data };
}

/** The invites that a list asks for, and its rows that are bad or repeated. */
export function readInviteList(
  ctx: Context,
  file: Uint8Array | string,
): { requests: InviteRequest[]; skipped: SkippedRow[] } {
  const { rows, records } = readTable(file, COLUMNS, MAX_BULK_ROWS);
  const entries = records?.some(({ email }) => email) ? records : withoutHeader(ctx, rows);
  if (entries.length > MAX_BULK_ROWS) throw tooManyRows(MAX_BULK_ROWS);
  if (!entries.length) throw invalid(undefined, phrase('The list is empty. Add at least one row.'));

  const [requests, skipped, seen]: [InviteRequest[], SkippedRow[], Map<string | undefined, number>] = [
    [],
    [],
    new Map(),
  ];
  for (const entry of entries.map((each) => check(ctx, each))) {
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
