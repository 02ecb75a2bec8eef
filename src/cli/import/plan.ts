// Decides what the import will do with each row. It only reads the database, so a dry run uses it too.

import type { Context } from '../../core/engine/context.ts';
import { normalizeCode } from '../../core/engine/typed-text.ts';
import { findInviteConflicts } from '../../core/features/imports/invites.ts';
import type { ImportedMember } from '../../core/features/imports/members.ts';
import { findMemberConflicts } from '../../core/features/imports/members.ts';
import { batchesOf, inBatches } from './batches.ts';
import { type FindInviter, type Inviter, loadInviters } from './inviters.ts';
import type { CodeEntry, MemberEntry } from './source.ts';
import { labelOf, warn } from './source.ts';

const COLUMN_LABELS = {
  email: 'email',
  key: 'id',
  name: 'username',
  discord_id: 'Discord id',
  external_id: 'external id',
};

const inSentence = (entry: MemberEntry | CodeEntry): string =>
  labelOf(entry).replace(/^./, (first) => first.toLowerCase());
const hasMadeUpName = (entry: MemberEntry): boolean => entry.nameIsMadeUp;
const isValid = (entry: { error?: string }): boolean => !entry.error;

function markDuplicates(members: MemberEntry[], column: keyof typeof COLUMN_LABELS): void {
  const firstRow = new Map<string, MemberEntry>();
  for (const entry of members) {
    const value = entry[column];
    if (!value || entry.error) continue;
    const first = firstRow.get(value);
    if (first) entry.error = `it has the same ${COLUMN_LABELS[column]} as ${inSentence(first)}`;
    else firstRow.set(value, entry);
  }
}

/** If one of a person's rows bans them or is in doubt, another must not let them in. */
function markDisagreements(members: MemberEntry[]): void {
  const doubts = new Map(
    members.filter(({ email, suspended, error }) => email && (suspended || error)).map((entry) => [entry.email, entry]),
  );
  for (const entry of members) {
    const other = doubts.get(entry.email);
    if (other && !entry.suspended)
      entry.error ??= `it has the same email as ${inSentence(other)}, which does not let them in`;
  }
}

/**
 * Finds duplicates and existing accounts. If a username that we made up is taken, it gets a numeric suffix.
 * It returns those who have an account that no import has met before.
 */
async function checkMembers(ctx: Context, members: MemberEntry[]): Promise<{ id: string; key: string }[]> {
  const newlyMatched: { id: string; key: string }[] = [];
  markDisagreements(members);
  for (const column of ['email', 'key', 'discord_id', 'external_id'] as const) markDuplicates(members, column);
  markDuplicates(
    members.filter((entry) => !hasMadeUpName(entry)),
    'name',
  );
  const usernames = new Set(members.filter((entry) => !hasMadeUpName(entry)).map(({ name }) => name));
  const lastSuffix = new Map<string, number>();
  function assignFreeUsername(entry: MemberEntry): void {
    const base = entry.name.slice(0, 14).replace(/_\d*$/, '');
    while (usernames.has(entry.name)) {
      lastSuffix.set(base, (lastSuffix.get(base) ?? 1) + 1);
      entry.name = `${base}_${lastSuffix.get(base)}`;
    }
    usernames.add(entry.name);
  }

  let unchecked = members.filter(isValid);
  while (unchecked.length) {
    unchecked.filter(hasMadeUpName).forEach(assignFreeUsername);
    const toRetry: MemberEntry[] = [];
    await inBatches('Checking members', unchecked, async (batch) => {
      const conflicts = await findMemberConflicts(ctx, batch);
      batch.forEach((entry, index) => {
        const { id, hasLeft, isRemembered, isActive, taken } = conflicts[index] ?? {};
        if (id && !isRemembered) newlyMatched.push({ id, key: entry.key });
        if (isActive && entry.suspended) entry.banIsNotApplied = true;
        if (id) entry.id = id;
        else if (hasLeft)
          Object.assign(entry, { isLeftOut: true, error: 'their account has been deleted since an earlier import' });
        else if (taken === 'name' && hasMadeUpName(entry)) toRetry.push(entry);
        else if (taken) entry.error = `another account already has this ${COLUMN_LABELS[taken]}`;
      });
    });
    unchecked = toRetry;
  }
  return newlyMatched;
}

/**
 * Assigns ids to the new members, and orders them so that each comes after their inviter. A member whose inviter is
 * unknown or skipped is skipped too, or imported without an inviter if `keepOrphans` is set.
 */
function sortInvitersFirst(
  ctx: Context,
  members: MemberEntry[],
  findInviter: FindInviter,
  keepOrphans: boolean,
): MemberEntry[] {
  const ordered: MemberEntry[] = [];
  for (const start of members.toSorted((a, b) => a.joined - b.joined)) {
    const visited = new Set<MemberEntry>();
    let ancestor: Inviter | string | undefined = start;
    while (typeof ancestor === 'object' && !ancestor.id && !ancestor.error && !visited.has(ancestor as MemberEntry)) {
      visited.add(ancestor as MemberEntry);
      ancestor = ancestor.inviter ? findInviter(ancestor.inviter) : undefined;
    }
    const chain = [...visited];
    if (typeof ancestor === 'object' && visited.has(ancestor as MemberEntry)) {
      const cycle = chain.slice(chain.indexOf(ancestor as MemberEntry));
      const usernames = [...cycle.slice(0, 8), ancestor].map(({ name }) => name).join(' ← ');
      for (const entry of cycle) entry.error = `the inviters form a cycle: ${usernames}`;
    }
    for (const entry of chain.reverse()) {
      const inviterError =
        typeof ancestor === 'string'
          ? ancestor
          : ancestor?.error &&
            `the inviter in row ${ancestor.row} was ${ancestor.isLeftOut ? 'left out. To import them anyway, use --keep-orphans' : 'skipped'}`;
      if (inviterError && keepOrphans) warn(entry, `will have no inviter: ${inviterError}`);
      else if (inviterError) entry.error ??= inviterError;
      if (!entry.error)
        ordered.push(
          Object.assign(entry, {
            id: ctx.newId(),
            invited_by_id: inviterError ? undefined : (ancestor as Inviter)?.id,
          }),
        );
      ancestor = entry;
    }
  }
  return ordered;
}

/** Returns the codes that do not exist yet, with their creators' ids. */
async function checkCodes(
  ctx: Context,
  codes: CodeEntry[],
  findInviter: FindInviter,
  keepOrphans: boolean,
): Promise<CodeEntry[]> {
  const [newCodes, firstRow]: [CodeEntry[], Map<string, number>] = [[], new Map()];
  for (const batch of batchesOf(codes.filter(isValid))) {
    const creators = batch.map(({ creator }) => (typeof creator === 'string' ? findInviter(creator) : creator));
    const conflicts = await findInviteConflicts(
      ctx,
      batch.map((each, index) => ({ ...each, creator: undefined, creator_role: (creators[index] as Inviter)?.role })),
    );
    batch.forEach((entry, index) => {
      const [creator, key] = [creators[index], normalizeCode(entry.code)];
      const inviterError =
        typeof creator === 'string' ? creator : creator?.error && `the creator of ${entry.code} was skipped`;
      if (creator && typeof creator === 'object' && creator.isLeftOut)
        Object.assign(entry, { isLeftOut: true, error: 'its creator was left out' });
      else if (firstRow.has(key))
        entry.error = `the code ${entry.code} is the same as, or looks like, the code in row ${firstRow.get(key)}`;
      else if (inviterError && !(keepOrphans && typeof creator === 'string')) entry.error = inviterError;
      else if (conflicts[index]?.taken && conflicts[index].takenBy !== ((creator as Inviter)?.id ?? null))
        entry.error = `someone else's invite already has the code ${entry.code}`;
      else if (conflicts[index]?.exceedsCreatorRole)
        entry.error = "the creator's role is not allowed to create this invite. Leave the creator blank";
      else if (!conflicts[index]?.taken && !conflicts[index]?.wasImported)
        newCodes.push(
          Object.assign(entry, {
            created_by_id: (creator as Inviter)?.id,
            creator: undefined,
            ...(inviterError && { warnings: [`will have no creator: ${inviterError}`] }),
          }),
        );
      if (!firstRow.has(key)) firstRow.set(key, entry.row);
    });
  }
  return newCodes;
}

/** Sets `error` on each entry that cannot be imported, and returns the new entries in the order to insert them. */
export async function planImport(ctx: Context, members: MemberEntry[], codes: CodeEntry[], keepOrphans: boolean) {
  const newlyMatched = await checkMembers(ctx, members);
  const creators = codes.map(({ creator }) => (typeof creator === 'string' ? creator : undefined));
  const findInviter = await loadInviters(ctx, members, [...members.map(({ inviter }) => inviter), ...creators]);
  const newMembers = sortInvitersFirst(ctx, members, findInviter, keepOrphans) as (MemberEntry & ImportedMember)[];
  const newCodes = await checkCodes(ctx, codes, findInviter, keepOrphans);

  return { newMembers, newCodes, newlyMatched };
}
