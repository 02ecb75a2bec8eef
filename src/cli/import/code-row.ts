import { lowestRole, roleInFile } from '../../core/engine/callers/roles.ts';
import type { Context } from '../../core/engine/context.ts';
import * as field from '../../core/engine/fields.ts';
import { inviteOptions } from '../../core/features/invites/options.ts';
import { customCode, extractCode } from '../../core/model/invites/codes.ts';
import { accessOf, parseFlag } from '../../csv/access.ts';
import { parseDate } from '../../csv/dates.ts';
import { extractEmail } from '../../csv/table.ts';
import { parseDuration } from '../../settings/duration.ts';
import type { Cells, CodeEntry, Layout, MemberEntry } from './source.ts';
import { isNot, warn } from './source.ts';

const OPEN_STATUS = /^(|pending|open|active|unused|valid|available)$/i;
const ENDED_STATUS = /^(used|spent|redeemed|accepted|revoked|cancell?ed|expired|rejected|declined|disabled)$/i;

/** Turns one row into an invite. */
export function toCode(
  ctx: Context,
  cells: Cells,
  { order, headers, headerOf }: Layout,
  creator?: MemberEntry | string,
): CodeEntry {
  const { row, expires_at: expires = 'never', status = '' } = cells;
  // The console's own export leaves this empty for no limit.
  const isOwnExport = headers.includes('url') && headers.includes('max_uses');
  const uses = cells.uses_left ?? cells.max_uses ?? (isOwnExport ? 'unlimited' : '1');
  const timesUsed = cells.uses_left ? 0 : Number(parseFlag(cells.uses) ?? cells.uses ?? 0);
  const code = extractCode(ctx, cells.code ?? '');
  const [email, note] = [field.email.safeParse(extractEmail(cells.email ?? '')).data, field.note.safeParse(cells.note)];
  const role = roleInFile(ctx, cells.role ?? lowestRole(ctx));
  const max_uses = /^(unlimited|none|null|∞)$/i.test(uses) ? null : Number(uses) - timesUsed;
  const membership_duration = cells.membership_duration
    ? parseDuration(cells.membership_duration) || Number.NaN
    : undefined;
  const expires_at = /^never$/i.test(expires) ? undefined : (parseDate(expires, order) ?? Number.NaN);
  // An invite has statuses of its own. The other columns close it as they would keep a member out.
  const { verdict, column } = accessOf({ ...cells, status: undefined }, (name) => !!headerOf(name), ctx.now(), order);
  const isLeftOut =
    verdict === 'suspended' ||
    verdict === 'absent' ||
    ENDED_STATUS.test(status) ||
    (timesUsed > 0 && max_uses !== null && max_uses <= 0);

  const error = [
    isLeftOut && 'the invite is no longer open',
    verdict === 'unknown' && `"${headerOf(column)}" doesn't say for sure whether the invite is open`,
    !OPEN_STATUS.test(status) && isNot('a status that says for sure whether the invite is open', status),
    !customCode.safeParse(code).success && isNot('a code of 4 to 64 letters, digits, "-" or "_"', code),
    cells.email && !email && isNot('a valid email', cells.email),
    !role && isNot('a role listed in ROLES', cells.role),
    !Number.isInteger(timesUsed) && isNot('a number of uses, true or false', cells.uses),
    !inviteOptions.shape.max_uses.safeParse(max_uses).success && isNot('a number of uses, or "unlimited"', uses),
    email && max_uses !== 1 && 'an invite for a specific email must be single-use',
    Number.isNaN(expires_at) && isNot('a valid date', expires),
    Number.isNaN(membership_duration) && isNot('a duration such as 30d', cells.membership_duration),
    !note.success && 'the note is too long',
  ].find((each): each is string => !!each);
  const entry = {
    row,
    code,
    role: role ?? '',
    email,
    note: note.data,
    max_uses,
    expires_at,
    membership_duration,
    creator,
    error,
    isLeftOut,
  };
  if (cells.groups) warn(entry, 'will give no groups. Create a new invite for that');
  return entry;
}
