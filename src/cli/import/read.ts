// Reads a CSV file, and matches its headers to the columns that the import understands.

import { EMAIL_HEADER, type NamedRow, readTable } from '../../csv/table.ts';
import { CliError } from '../command.ts';

const INVITER_HEADER = '(invitedby|inviter|referredby|referrer|sponsor|createdby|creator|parent)';

const COLUMNS = {
  inviter: [RegExp(`^${INVITER_HEADER}e?mail(address)?$`), RegExp(`^${INVITER_HEADER}(name|username|id|userid)?$`)],
  email: EMAIL_HEADER.map(({ source }) => RegExp(`^(?!${INVITER_HEADER}).*?(?:${source})`)),
  discord_id: [/^discord(user)?id$/, /^discord$/],
  external_id: [/^ext(ernal)?id$/],
  file_id: [/^(user|member)?id$/],
  name: [/^(username|handle|login|nick(name)?)$/, /^(display|full|member)?name$/, /^(member|user)$/],
  role: [/^roles?$/],
  groups: [/^groups$/],
  joined: [
    /^(date)?join(ed)?(at|on|date)?$/,
    /^(membersince|since)$/,
    /^(created|registered|signedup|signup)(at|on|date)?$/,
  ],
  open_codes: [/^(open|unused)(invite)?(code|invite)s?$/, /^(invite)?codes$/],
  code: [/^(invite)?code$/, /^(invite|token)$/],
  uses_left: [/^usesleft$/],
  max_uses: [/^maxuses$/],
  uses: [/^(uses|used|timesused|usecount)$/],
  status: [/^(status|state)$/],
  banned: [/^(is)?(banned|suspended|disabled|blocked)$/],
  expires: [/^expir(es|y|ation)(at|on|date)?$/],
  note: [/^(note|comment)s?$/],
};
export type Cells = NamedRow<keyof typeof COLUMNS>;

/** Placeholders that other systems export for an empty value. */
const EMPTY_VALUE = /^(null|nil|none|n\/a|-+|\\N|undefined)$/i;

export function readRows(file: Uint8Array): { cells: Cells[]; unknownHeaders: string[] } {
  const { records, unknownHeaders } = readTable(file, COLUMNS);
  if (!records) throw new CliError('The file has no header row. Add one, such as name,email,invited_by,joined.');
  if (!records.length) throw new CliError('The file has no rows below its header.');
  for (const cells of records) {
    for (const column of [
      'inviter',
      'discord_id',
      'external_id',
      'role',
      'joined',
      'open_codes',
      'code',
      'expires',
      'uses',
    ] as const)
      if (EMPTY_VALUE.test(cells[column] ?? '')) cells[column] = undefined;
  }
  return { cells: records, unknownHeaders };
}
