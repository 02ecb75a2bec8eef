import { systemCaller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import { printLine } from '../terminal.ts';
import type { CodeEntry, MemberEntry, Source } from './source.ts';
import { labelOf } from './source.ts';

function countsOf<Item>(items: Item[], keyOf: (item: Item) => string): string {
  const counts = [...Map.groupBy(items, keyOf)].map(([key, same]) => `${key} ${same.length.toLocaleString('en')}`);
  return counts.join(', ') || 'none';
}

/** Says what the import will do, before it does it. */
export async function printReport(
  ctx: Context,
  { mapping, notes, members, codes }: Source,
  newMembers: MemberEntry[],
  newCodes: CodeEntry[],
): Promise<void> {
  const width = Math.min(30, Math.max(...mapping.map(([column]) => column.length)));
  printLine('Columns:');
  for (const [column, field] of mapping) printLine(`  ${column.padEnd(width)} → ${field}`);
  const statusOf = ({ suspended, expires_at }: MemberEntry) =>
    suspended ? 'suspended' : Number(expires_at) <= ctx.now() ? 'expired' : 'active';
  const having = (name: keyof MemberEntry) =>
    newMembers.filter((entry) => entry[name] !== undefined).length.toLocaleString('en');
  printLine(`New members by role: ${countsOf(newMembers, ({ role }) => role)}.`);
  printLine(`New members by status: ${countsOf(newMembers, statusOf)}.`);
  printLine(
    `With a password: ${having('password_hash')}. With TOTP: ${having('totp_secret')}. With an expiry: ${having('expires_at')}.`,
  );
  for (const note of notes) printLine(note);

  const known = await listGroupNames(ctx, systemCaller(ctx, 'cli'));
  const unknown = [...new Set(newMembers.flatMap(({ groups }) => groups))].filter((name) => !known.includes(name));
  if (unknown.length)
    printLine(
      `Nobody is put in these groups, which don't exist: ${unknown.join(', ')}. A member's groups can be set in the console.`,
    );

  const inFileOrder = <Entry extends { row: number }>(entries: Entry[]) => entries.toSorted((a, b) => a.row - b.row);
  for (const entry of inFileOrder(newMembers.filter(({ nameIsMadeUp }) => nameIsMadeUp)))
    printLine(
      `${labelOf(entry)} has no valid username, so ${JSON.stringify(entry.originalName || entry.email || '')} becomes ${entry.name}.`,
    );
  for (const entry of inFileOrder([...newMembers, ...newCodes].filter(({ warnings }) => warnings)))
    for (const warning of entry.warnings ?? []) printLine(`${labelOf(entry)} ${warning}.`);
  for (const entry of members.filter(({ banIsNotApplied }) => banIsNotApplied))
    printLine(
      `${labelOf(entry)} is banned in the file, but already has an active account. To suspend it, use the console.`,
    );
  for (const entry of inFileOrder([...members, ...codes].filter(({ error }) => error)))
    printLine(
      `${labelOf(entry)}${'code' in entry && !entry.label ? "'s code" : ''} was ${entry.isLeftOut ? 'left out' : 'skipped'}: ${entry.error}${entry.error?.endsWith('=') ? '' : '.'}`,
    );
}
