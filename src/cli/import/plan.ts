// Works out, with reads alone, what an import will do with each row.

import type { Context } from '../../core/context.ts';
import { findInviteConflicts } from '../../core/imports/invites.ts';
import type { ImportedMember } from '../../core/imports/members.ts';
import { findMemberConflicts } from '../../core/imports/members.ts';
import { normalizeCode } from '../../core/invites/codes.ts';
import { batchesOf } from './batches.ts';
import { type Directory, makeDirectory, type Someone } from './directory.ts';
import type { CodeEntry, Entry } from './read.ts';
import { wasRenamed } from './read.ts';

const TITLES = { email: 'address', name: 'name', discord_id: 'Discord id', external_id: 'external id' };

const isSound = (entry: { fault?: string }): boolean => !entry.fault;

function markRepeats(members: Entry[], column: keyof typeof TITLES): void {
  const firstRow = new Map<string, number>();
  for (const entry of members) {
    const value = entry[column];
    if (!value || entry.fault) continue;
    if (firstRow.has(value)) entry.fault = `it repeats the ${TITLES[column]} of row ${firstRow.get(value)}`;
    else firstRow.set(value, entry.row);
  }
}

/** Finds who is here already. A name that we made up, and that is taken, gets a number. */
async function checkMembers(ctx: Context, members: Entry[]): Promise<void> {
  for (const column of ['email', 'discord_id', 'external_id'] as const) markRepeats(members, column);
  markRepeats(
    members.filter((entry) => !wasRenamed(entry)),
    'name',
  );
  const names = new Set(members.filter((entry) => !wasRenamed(entry)).map(({ name }) => name));
  const tried = new Map<string, number>();
  function giveFreeName(entry: Entry): void {
    const stem = entry.name.slice(0, 14).replace(/_\d*$/, '');
    while (names.has(entry.name)) {
      tried.set(stem, (tried.get(stem) ?? 1) + 1);
      entry.name = `${stem}_${tried.get(stem)}`;
    }
    names.add(entry.name);
  }

  let left = members.filter(isSound);
  while (left.length) {
    left.filter(wasRenamed).forEach(giveFreeName);
    const again: Entry[] = [];
    for (const batch of batchesOf(left)) {
      const found = await findMemberConflicts(ctx, batch);
      batch.forEach((entry, index) => {
        const { id, taken } = found[index] ?? {};
        if (id) entry.id = id;
        else if (taken === 'name' && wasRenamed(entry)) again.push(entry);
        else if (taken) entry.fault = `an account with another address has that ${TITLES[taken]}`;
      });
    }
    left = again;
  }
}

/** The new members, each after their inviter, and with their ids. Nobody is stored under a wrong inviter, or one who is not. */
function inviterFirst(ctx: Context, members: Entry[], find: Directory, keepOrphans: boolean): Entry[] {
  const ordered: Entry[] = [];
  for (const start of members.toSorted((a, b) => a.joined - b.joined)) {
    const line = new Set<Entry>();
    let above: Someone | string | undefined = start;
    while (typeof above === 'object' && !above.id && !above.fault && !line.has(above as Entry)) {
      line.add(above as Entry);
      above = above.inviter ? find(above.inviter) : undefined;
    }
    const chain = [...line];
    if (typeof above === 'object' && line.has(above as Entry)) {
      const cycle = chain.slice(chain.indexOf(above as Entry));
      const names = [...cycle.slice(0, 8), above].map(({ name }) => name).join(' ← ');
      for (const entry of cycle) entry.fault = `its inviters form a cycle: ${names}`;
    }
    for (const entry of chain.reverse()) {
      const missing =
        typeof above === 'string' ? above : above?.fault && `its inviter, in row ${above.row}, is left out`;
      if (missing) entry[keepOrphans ? 'orphaned' : 'fault'] ??= missing;
      if (!entry.fault)
        ordered.push(
          Object.assign(entry, { id: ctx.newId(), invited_by_id: missing ? undefined : (above as Someone)?.id }),
        );
      above = entry;
    }
  }
  return ordered;
}

/** The codes that are new, with their makers' ids. */
async function checkCodes(
  ctx: Context,
  codes: CodeEntry[],
  find: Directory,
  keepOrphans: boolean,
): Promise<CodeEntry[]> {
  const [fresh, firstRow]: [CodeEntry[], Map<string, number>] = [[], new Map()];
  for (const batch of batchesOf(codes.filter(isSound))) {
    const makers = batch.map(({ maker }) => (typeof maker === 'string' ? find(maker) : maker));
    const found = await findInviteConflicts(
      ctx,
      batch.map((each, index) => ({ ...each, maker: undefined, creator_role: (makers[index] as Someone)?.role })),
    );
    batch.forEach((entry, index) => {
      const [maker, key] = [makers[index], normalizeCode(entry.code)];
      const missing = typeof maker === 'string' ? maker : maker?.fault && `the maker of ${entry.code} is left out`;
      if (firstRow.has(key))
        entry.fault = `the code ${entry.code} repeats, or looks like, that of row ${firstRow.get(key)}`;
      else if (missing && !(keepOrphans && typeof maker === 'string')) entry.fault = missing;
      else if (found[index]?.taken && found[index].takenBy !== ((maker as Someone)?.id ?? null))
        entry.fault = `someone else's invite has the code ${entry.code}`;
      else if (found[index]?.exceedsCreatorRole)
        entry.fault = "its maker's role cannot issue such an invite. Leave the maker blank";
      else if (!found[index]?.taken)
        fresh.push(
          Object.assign(entry, { created_by_id: (maker as Someone)?.id, maker: undefined, orphaned: missing }),
        );
      if (!firstRow.has(key)) firstRow.set(key, entry.row);
    });
  }
  return fresh;
}

/** Marks each entry that cannot be imported with its fault, and gives those that are to be stored, in order. */
export async function planImport(ctx: Context, members: Entry[], codes: CodeEntry[], keepOrphans: boolean) {
  await checkMembers(ctx, members);
  const makers = codes.map(({ maker }) => (typeof maker === 'string' ? maker : undefined));
  const find = await makeDirectory(ctx, members, [...members.map(({ inviter }) => inviter), ...makers]);
  const newMembers = inviterFirst(ctx, members, find, keepOrphans) as (Entry & ImportedMember)[];
  return { newMembers, newCodes: await checkCodes(ctx, codes, find, keepOrphans) };
}
