// Turns a file's rows into members and codes, each checked on its own.

import { lowestRole } from '../../core/access/roles.ts';
import type { Context } from '../../core/context.ts';
import * as field from '../../core/fields.ts';
import type { ImportedInvite } from '../../core/imports/invites.ts';
import type { ImportedMember } from '../../core/imports/members.ts';
import { customCode, extractCode } from '../../core/invites/codes.ts';
import { inviteOptions } from '../../core/invites/options.ts';
import { type DateOrder, parseDate } from '../../csv/dates.ts';
import { addressIn, EMAIL_HEADER, type NamedRow, readTable } from '../../csv/table.ts';
import { DAY } from '../../settings/duration.ts';
import { CliError } from '../command.ts';

const INVITER = '(invitedby|inviter|referredby|referrer|sponsor|createdby|creator|parent)';

const COLUMNS = {
  inviter: [RegExp(`^${INVITER}e?mail(address)?$`), RegExp(`^${INVITER}(name|username|id|userid)?$`)],
  email: EMAIL_HEADER.map(({ source }) => RegExp(`^(?!${INVITER}).*?(?:${source})`)),
  discord_id: [/^discordRequest(user)?id$/, /^discord$/],
  external_id: [/^ext(ernal)?id$/],
  own_id: [/^(user|member)?id$/],
  name: [/^(username|handle|login|nick(name)?)$/, /^(display|full|member)?name$/, /^(member|user)$/],
  role: [/^roles?$/],
  joined: [
    /^(date)?join(ed)?(at|on|date)?$/,
    /^(membersince|since)$/,
    /^(created|registered|signedup|signup)(at|on|date)?$/,
  ],
  held: [/^(open|unused)(invite)?(code|invite)s?$/, /^(invite)?codes$/],
  code: [/^(invite)?code$/, /^(invite|token)$/],
  uses_left: [/^usesleft$/],
  max_uses: [/^maxuses$/],
  uses: [/^(uses|used|timesused|usecount)$/],
  status: [/^(status|state)$/],
  banned: [/^(is)?(banned|suspended|disabled|blocked)$/],
  expires: [/^expir(es|y|ation)(at|on|date)?$/],
  note: [/^(note|comment)s?$/],
};
type Cells = NamedRow<keyof typeof COLUMNS>;

export interface Entry extends Omit<ImportedMember, 'id'> {
  row: number;
  id?: string;
  /** Their name in the file, which may be no name here. */
  given: string;
  own_id?: string;
  inviter?: string;
  /** Why they are not imported. */
  fault?: string;
  /** Why they come with no inviter, though the file names one. */
  orphaned?: string;
}

export interface CodeEntry extends ImportedInvite {
  row: number;
  /** A row of the file, or any way of naming someone. */
  maker?: Entry | string;
  fault?: string;
  orphaned?: string;
}

/** What exports write where there is nothing. */
const BLANK = /^(null|nil|none|n\/a|-+|\\N|undefined)$/i;
const YES = /^(true|t|yes|y|1)$/i;

export function readRows(file: Uint8Array): { cells: Cells[]; unread: string[] } {
  const { named, unread } = readTable(file, COLUMNS);
  if (!named)
    throw new CliError('The file needs a first row that names its columns, such as name,email,invited_by,joined.');
  if (!named.length) throw new CliError('The file has no rows below its header.');
  for (const cells of named) {
    for (const column of [
      'inviter',
      'discord_id',
      'external_id',
      'role',
      'joined',
      'held',
      'code',
      'expires',
      'uses',
    ] as const)
      if (BLANK.test(cells[column] ?? '')) cells[column] = undefined;
  }
  return { cells: named, unread };
}

/** The nearest name that is allowed here: "Zoë Smith" becomes zoe_smith. */
export function allowedName(given: string, email: string): string {
  const plain = (text: string) =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .replace(/\W+/g, '_')
      .replace(/^_+|_+$/g, '')
      .slice(0, 20);
  if (field.name.safeParse(given).success) return given.toLowerCase();
  return [given, email.split('@')[0] ?? ''].map(plain).find((name) => name.length >= 3) ?? 'member';
}

const roleIn = (ctx: Context, { role = '' }: Cells): string =>
  /^(user)?$/i.test(role) && !ctx.settings.ROLES.includes('user')
    ? lowestRole(ctx)
    : role.toLowerCase() || lowestRole(ctx);

const not = (what: string, text = ''): string => `${JSON.stringify(text.slice(0, 80))} is not ${what}`;

function toMember(ctx: Context, cells: Cells, order: DateOrder): Entry {
  const { row, name: given = '', discord_id, external_id, own_id, inviter, status = '' } = cells;
  const email = field.email.safeParse(addressIn(cells.email ?? '')).data ?? '';
  const role = roleIn(ctx, cells);
  const joined = cells.joined ? parseDate(cells.joined, order) : ctx.now();
  const fault = [
    !email && (cells.email ? not('an address', cells.email) : 'it has no address'),
    !ctx.settings.ROLES.includes(role) && not('one of ROLES', role),
    joined === undefined && not('a date', cells.joined),
    // A day's grace, for a date in a zone that is ahead.
    Number(joined) > ctx.now() + DAY && not('in the past', cells.joined),
    discord_id &&
      !/^\d{1,20}$/.test(discord_id) &&
      not('a Discord id. Keep that column as text in a spreadsheet', discord_id),
    external_id && !field.externalId.safeParse(external_id).success && not('an external id', external_id),
    /pending|denied|rejected|deleted|invited/i.test(status) &&
      `their status is ${JSON.stringify(status)}, so they are no member`,
    external_id && role === 'admin' && 'an admin logs in here, and so cannot have an external id',
  ].find((each): each is string => !!each);
  const name = allowedName(given, email);
  return {
    row,
    given,
    name,
    email,
    role,
    joined: Math.min(joined ?? 0, ctx.now()),
    discord_id,
    external_id,
    own_id,
    inviter,
    suspended: YES.test(cells.banned ?? '') || /ban|suspend|disabled|blocked/i.test(status),
    fault,
  };
}

function toCode(ctx: Context, cells: Cells, order: DateOrder, maker?: Entry | string): CodeEntry {
  const { row, expires = 'never', status = '' } = cells;
  const uses = cells.uses_left ?? cells.max_uses ?? '1';
  const spent = cells.uses_left ? 0 : Number(cells.uses) || Number(YES.test(cells.uses ?? ''));
  const code = extractCode(ctx, cells.code ?? '');
  const [email, note] = [field.email.safeParse(addressIn(cells.email ?? '')).data, field.note.safeParse(cells.note)];
  const role = roleIn(ctx, cells);
  const max_uses = /^(unlimited|none|null|∞)$/i.test(uses) ? null : Number(uses) - spent;
  const expires_at = /^never$/i.test(expires) ? undefined : (parseDate(expires, order) ?? Number.NaN);
  const fault = [
    !customCode.safeParse(code).success && not('a code of 4 to 64 letters, digits, "-" or "_"', code),
    cells.email && !email && not('an address', cells.email),
    !ctx.settings.ROLES.includes(role) && not('one of ROLES', role),
    (/^used|spent|redeemed|accepted|revoked|cancel|expired|rejected|disabled/i.test(status) ||
      (spent > 0 && max_uses !== null && max_uses <= 0)) &&
      'it is not open',
    !inviteOptions.shape.max_uses.safeParse(max_uses).success && not('a number of uses, or "unlimited"', uses),
    email && max_uses !== 1 && 'an invite for one address has one use',
    Number.isNaN(expires_at) && not('a date', expires),
    !note.success && 'its note is too long',
  ].find((each): each is string => !!each);
  return { row, code, role, email, note: note.data, max_uses, expires_at, maker, fault };
}

/** A row with a code and nothing of a member's is an invite. On a member's row, that code may be the one that they used up. */
export function toEntries(ctx: Context, all: Cells[], order: DateOrder): { members: Entry[]; codes: CodeEntry[] } {
  const [members, codes]: [Entry[], CodeEntry[]] = [[], []];
  for (const cells of all) {
    if (cells.code && !cells.name && !cells.joined && !cells.external_id && !cells.discord_id) {
      codes.push(toCode(ctx, cells, order, cells.inviter));
      continue;
    }
    const member = toMember(ctx, cells, order);
    members.push(member);
    // A remark such as "(used)" puts the whole cell in doubt.
    const held = /[()[\]]/.test(cells.held ?? '') ? [cells.held] : cells.held?.match(/[^\s,;|]+/g);
    for (const code of held ?? []) codes.push(toCode(ctx, { row: cells.row, code }, order, member));
  }
  return { members, codes };
}

export const wasRenamed = ({ given, name }: Entry): boolean => given.toLowerCase() !== name;
