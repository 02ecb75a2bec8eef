// What a file holds, whichever format it is in.

import type { ImportedInvite } from '../../core/features/imports/invites.ts';
import type { ImportedMember } from '../../core/features/imports/members.ts';
import type { DateOrder } from '../../csv/dates.ts';
import type { NamedRow } from '../../csv/table.ts';
import type { FieldName } from './columns.ts';

interface Entry {
  row: number;
  /** What the report calls it, if that is not "Row 5". */
  label?: string;
  /** Why it is not imported. */
  error?: string;
  /** The file says clearly that it must not be imported, so that is no fault. */
  isLeftOut?: boolean;
  /** What is dropped from an entry that is imported. */
  warnings?: string[];
}

export interface MemberEntry extends Entry, Omit<ImportedMember, 'id'> {
  id?: string;
  /** The name as written in the file, which may not be a valid username. */
  originalName: string;
  /** The file gives no valid username, so `name` is ours. */
  nameIsMadeUp: boolean;
  /** The value in the file's own `id` column, which other rows may use to refer to this member. */
  file_id?: string;
  inviter?: string;
  /** The file bans them, but they already have an account that is not suspended. */
  banIsNotApplied?: boolean;
}

export interface CodeEntry extends Entry, ImportedInvite {
  /** The member whose row lists this code, or a reference to someone, such as a username or email. */
  creator?: MemberEntry | string;
}

export interface Source {
  /** Each column of the file, and the field that it feeds. */
  mapping: [column: string, field: string][];
  notes: string[];
  members: MemberEntry[];
  codes: CodeEntry[];
}

export const labelOf = ({ row, label }: Entry): string => label ?? `Row ${row}`;

export function warn(entry: Entry, warning: string): void {
  entry.warnings = [...(entry.warnings ?? []), warning];
}

export const isNot = (expected: string, text = ''): string => `${JSON.stringify(text.slice(0, 80))} is not ${expected}`;

export type Cells = NamedRow<FieldName>;

/** What a row's cells must be read against. */
export interface Layout {
  order: DateOrder;
  headers: string[];
  /** The header that feeds a field, if any does. */
  headerOf(name: FieldName): string | undefined;
}
