import { addressIn, type Columns, EMAIL_HEADER, type Row, readTable, tooManyRows } from '../../../csv/table.ts';
import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../context.ts';
import * as field from '../../fields.ts';

export const MOST_ROWS = 10_000;

export interface Wanted {
  row: number;
  email?: string;
  role?: string;
  note?: string;
}

export interface Skipped {
  row: number;
  reason: string;
}

const COLUMNS: Columns<'email' | 'role' | 'note'> = {
  email: EMAIL_HEADER,
  role: [/^roles?$/],
  note: [/^(note|comment|remark)s?$/],
};

/** With no header, the addresses are wherever they stand. The next column is the roles if it holds any, and the one after it the notes. */
function withoutHeader(ctx: Context, rows: Row[]): Wanted[] {
  const afterAddress = (cells: string[]) =>
    cells.slice(cells.findIndex((cell) => cell.includes('@')) + 1 || cells.length);
  const roles = rows.flatMap(({ cells }) => afterAddress(cells)[0] || []);
  const hasRoles = !roles.length || roles.some((role) => ctx.settings.ROLES.includes(role.toLowerCase()));
  return rows.flatMap(({ row, cells }): Wanted[] => {
    const addresses = cells.filter((cell) => cell.includes('@'));
    // A line pasted from a mail's "To" is all addresses.
    if (addresses.length > 1 && addresses.length === cells.filter(Boolean).length)
      return addresses.map((email) => ({ row, email }));
    const [role, note] = hasRoles ? afterAddress(cells) : [];
    return [{ row, email: addresses[0] ?? cells.find(Boolean), role, note }];
  });
}

function check(ctx: Context, { row, email = '', role, note }: Wanted): Wanted | Skipped {
  const { t, settings } = ctx;
  const address = field.email.safeParse(addressIn(email));
  const remark = field.remark.safeParse(note);
  if (!email) return { row, reason: t('The email is missing.') };
  if (!address.success) return { row, reason: t('"{text}" is not a valid email.', { text: email.slice(0, 80) }) };
  if (role && !settings.ROLES.includes(role.toLowerCase()))
    return { row, reason: t('"{text}" is not a valid role.', { text: role.slice(0, 80) }) };
  if (!remark.success) return { row, reason: `${t('Note')}: ${t(remark.error.issues[0]?.message ?? '')}` };
  return { row, email: address.data, role: role?.toLowerCase() || undefined, note: remark.data };
}

/** The invites that a list asks for, and its rows that are bad or repeated. */
export function readList(ctx: Context, file: Uint8Array | string): { wanted: Wanted[]; skipped: Skipped[] } {
  const { rows, named } = readTable(file, COLUMNS, MOST_ROWS);
  const entries = named?.some(({ email }) => email) ? named : withoutHeader(ctx, rows);
  if (entries.length > MOST_ROWS) throw tooManyRows(MOST_ROWS);
  if (!entries.length) throw invalid(undefined, phrase('The list is empty. Add at least one row.'));

  const [wanted, skipped, seen]: [Wanted[], Skipped[], Map<string | undefined, number>] = [[], [], new Map()];
  for (const entry of entries.map((each) => check(ctx, each))) {
    if ('reason' in entry) skipped.push(entry);
    else if (seen.has(entry.email))
      skipped.push({ row: entry.row, reason: ctx.t('Duplicate of row {row}.', { row: seen.get(entry.email) ?? 0 }) });
    else {
      seen.set(entry.email, entry.row);
      wanted.push(entry);
    }
  }
  return { wanted, skipped };
}
