import type { Context } from '../../core/engine/context.ts';
import { findUsersByReference } from '../../core/features/imports/members.ts';
import { extractEmail } from '../../csv/table.ts';
import { batchesOf } from './batches.ts';
import type { MemberEntry } from './source.ts';
import { toValidUsername } from './usernames.ts';

export type Inviter = Pick<MemberEntry, 'id' | 'role' | 'email'> & Partial<MemberEntry>;

/** Resolves a reference such as a username, email or id. Returns the person, or an error message. */
export type FindInviter = (reference: string) => Inviter | string;

const normalizeReference = (reference: string): string => extractEmail(reference).replace(/^@/, '');

/** Looks up each reference in the file's rows and in existing accounts. It must match exactly one person across both. */
export async function loadInviters(
  ctx: Context,
  members: MemberEntry[],
  references: (string | undefined)[],
): Promise<FindInviter> {
  const keys = [...new Set(references.flatMap((reference) => (reference ? normalizeReference(reference) : [])))];
  const matches = new Map<string, Inviter[]>(keys.map((key) => [key.toLowerCase(), []]));
  // If the file has an `id` column, a short number refers to that column and never to someone's external id.
  const hasIds = members.some(({ file_id }) => file_id);
  const isFileId = (key: string): boolean => hasIds && /^\d{1,14}$/.test(key);
  for (const entry of members) {
    const { originalName, email, name, external_id, discord_id, file_id } = entry;
    const identifiers = [
      originalName,
      email,
      name,
      entry.nameIsMadeUp ? toValidUsername(originalName, email ?? '') : undefined,
      external_id,
      discord_id,
    ];
    for (const key of new Set([file_id, ...identifiers.filter((each) => each && !isFileId(each))]))
      if (key) matches.get(key.toLowerCase())?.push(entry);
  }
  for (const batch of batchesOf(keys.filter((key) => !isFileId(key)))) {
    for (const [index, { found }] of (await findUsersByReference(ctx, batch)).entries())
      matches.get(batch[index]?.toLowerCase() ?? '')?.push(...found);
  }
  return (reference) => {
    const candidates = matches.get(normalizeReference(reference).toLowerCase()) ?? [];
    const match = candidates.find(({ error }) => !error) ?? candidates[0];
    if (!match) return `the inviter ${JSON.stringify(reference)} was not found`;
    const isOnePerson = candidates.every((each) => each === match || (each.email && each.email === match.email));
    return isOnePerson
      ? match
      : `the inviter ${JSON.stringify(reference)} matches more than one person. Use their email instead`;
  };
}
