import type { Context } from '../../core/engine/context.ts';
import { toCode } from './code-row.ts';
import { toMember } from './member-row.ts';
import type { Cells, CodeEntry, Layout, MemberEntry, Source } from './source.ts';

/** A row with a code and no member fields is an invite. A list of invites may also say when each was created. */
function isInviteRow(cells: Cells, { headerOf }: Layout): boolean {
  const listsInvites = !headerOf('name') && !!(headerOf('max_uses') ?? headerOf('uses_left'));
  return !!cells.code && !cells.name && !cells.external_id && !cells.discord_id && (listsInvites || !cells.joined);
}

export function toEntries(ctx: Context, rows: Cells[], layout: Layout): Omit<Source, 'mapping'> {
  const [members, codes, notes]: [MemberEntry[], CodeEntry[], Set<string>] = [[], [], new Set()];
  const expiryHeader = layout.headerOf('expires_at') ?? '';
  // In a file with codes, a header such as "expires" is taken to be about the codes.
  const expiryIsAboutCodes =
    !!(layout.headerOf('open_codes') ?? layout.headerOf('code')) && !/member/i.test(expiryHeader);
  for (const cells of rows) {
    if (isInviteRow(cells, layout)) {
      codes.push(toCode(ctx, cells, layout, cells.inviter));
      continue;
    }
    // It may be the code that they joined with.
    if (cells.code)
      notes.add(
        'Ignoring "code" on member rows, because it may already be used. Put unused codes in an "open codes" column.',
      );
    if (cells.expires_at && expiryIsAboutCodes)
      notes.add(
        `Ignoring "${expiryHeader}" on member rows, because it may be about their codes. If their membership ends then, rename it "membership expires".`,
      );
    const member = toMember(ctx, expiryIsAboutCodes ? { ...cells, expires_at: undefined } : cells, layout);
    members.push(member);
    // A remark such as "(used)" could apply to any code in the cell, so the cell is left whole and fails validation.
    const openCodes = /[()[\]]/.test(cells.open_codes ?? '')
      ? [cells.open_codes]
      : cells.open_codes?.match(/[^\s,;|]+/g);
    for (const code of openCodes ?? []) codes.push(toCode(ctx, { row: cells.row, code }, layout, member));
  }
  return { members, codes, notes: [...notes] };
}
