// Reads a CSV file, and matches its headers to the columns that the import understands.

import type { Columns } from '../../csv/table.ts';
import { EMAIL_HEADER, type NamedRow, readTable, toHeaderKey } from '../../csv/table.ts';
import type { Question } from '../../settings/questions.ts';
import { CliError } from '../command.ts';

const INVITER_HEADER = '(invitedby|inviter|referredby|referrer|sponsor|createdby|creator|parent)';

const COLUMNS = {
  inviter: [RegExp(`^${INVITER_HEADER}e?mail(address)?$`), RegExp(`^${INVITER_HEADER}(name|username|id|userid)?$`)],
  email: EMAIL_HEADER.map(({ source }) => RegExp(`^(?!${INVITER_HEADER}).*?(?:${source})`)),
  discord_id: [/^discord(user)?id$/, /^discord$/],
  external_id: [/^ext(ernal)?id$/],
  file_id: [/^(user|member)?id$/],
  name: [/^(username|handle|login|nick(name)?)$/, /^(display|full|member)?name$/, /^(member|user)$/],
  display_name: [/^(display|full)name$/],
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
  expires: [/^(membership)?expir(es|y|ation)(at|on|date)?$/],
  membership_duration: [/^membershipduration$/],
  last_active: [/^last(active|seen)(at|on|date)?$/],
  rules_version: [/^rulesversion$/],
  rules_accepted: [/^rulesaccepted(at|on|date)?$/],
  note: [/^(note|comment)s?$/],
};
export type Cells = NamedRow<keyof typeof COLUMNS | `answers.${string}`>;

/** Placeholders that other systems export for an empty value. */
const EMPTY_VALUE = /^(null|nil|none|n\/a|-+|\\N|undefined)$/i;

export function readRows(file: Uint8Array, questions: Question[]): { cells: Cells[]; unknownHeaders: string[] } {
  const answerColumns = questions.flatMap(({ id, label }) =>
    toHeaderKey(label) ? [[`answers.${id}`, [RegExp(`^${toHeaderKey(label)}$`)]]] : [],
  );
  const columns: Columns<Exclude<keyof Cells, 'row'>> = { ...COLUMNS, ...Object.fromEntries(answerColumns) };
  const { records, unknownHeaders } = readTable(file, columns);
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
      'last_active',
      'rules_accepted',
      'membership_duration',
      'uses',
    ] as const)
      if (EMPTY_VALUE.test(cells[column] ?? '')) cells[column] = undefined;
  }
  return { cells: records, unknownHeaders };
}
