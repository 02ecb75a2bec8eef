import type { Context } from '../../core/engine/context.ts';
import { isEmptyValue } from '../../csv/access.ts';
import type { DateOrder } from '../../csv/dates.ts';
import { inferDateOrder } from '../../csv/dates.ts';
import { toHeaderKey } from '../../csv/headers.ts';
import { MisreadText, readTable } from '../../csv/table.ts';
import { CliError } from '../command.ts';
import { errorMessage } from '../error-message.ts';
import { ask } from '../terminal.ts';
import type { FieldName } from './columns.ts';
import {
  adjustForKnownExports,
  applyChoices,
  COLUMNS,
  matchQuestions,
  mayDecideAccess,
  parseColumnChoice,
} from './columns.ts';
import { toEntries } from './entries.ts';
import type { Cells, Source } from './source.ts';

export interface CsvOptions {
  encoding?: string;
  columns: string[];
  dates?: string;
}

const ENCODING_HINT =
  'Or name its encoding, such as --encoding windows-1251 for Cyrillic, euc-kr for Korean, gbk for Chinese or shift_jis for Japanese.';
/** Windows names for the encodings that the standard calls something else. */
const ENCODING_ALIASES: Record<string, string> = {
  cp949: 'euc-kr',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp950: 'big5',
  cp874: 'windows-874',
};

function checkEncoding(file: Uint8Array, typed: string): string {
  const encoding = ENCODING_ALIASES[typed.toLowerCase()] ?? typed;
  try {
    new TextDecoder(encoding, { fatal: true }).decode(file);
    return encoding;
  } catch (error) {
    if (error instanceof RangeError)
      throw new CliError(`"${typed}" is not an encoding. Use one such as windows-1251 or euc-kr.`, 2);
    throw new CliError(`The file is not in ${typed}, so nothing was imported. Try another --encoding.`);
  }
}

async function resolveDateOrder(rows: Cells[], flag?: string): Promise<DateOrder> {
  if (flag === 'dmy' || flag === 'mdy') return flag;
  if (flag) throw new CliError('--dates must be dmy or mdy.', 2);
  const inferred = inferDateOrder(
    rows.flatMap((row) => [
      row.joined,
      row.expires_at,
      row.last_active_at,
      row.rules_accepted_at,
      row.banned_until,
      row.silenced_until,
    ]),
  );
  if ('order' in inferred) return inferred.order;
  const answer = await ask(`In "${inferred.ambiguous}", which comes first, the day or the month? [d/m]`);
  if (/^[dm]/.test(answer)) return answer.startsWith('d') ? 'dmy' : 'mdy';
  throw new CliError('The dates are ambiguous, so nothing was imported. Use --dates dmy or --dates mdy.');
}

/** Ignoring a column such as "Kicked" would let people in, so the operator must say that it doesn't matter. */
async function confirmIgnoring(header: string): Promise<void> {
  if (/^y/.test(await ask(`The column "${header}" may say who has access, and is not understood. Ignore it? [y/N]`)))
    return;
  throw new CliError(
    `Nothing was imported. Say what the column "${header}" means, as with --column "banned=${header}" or --column "role=${header}", or use --column "ignore=${header}".`,
  );
}

/** A placeholder such as "None" in these can be real text. */
const VERBATIM_FIELDS = /^(name|display_name|first_name|last_name|email|note|max_uses|uses_left|answers\..*)$/;

function readMatchedTable(ctx: Context, file: Uint8Array, options: CsvOptions) {
  const questions = ctx.settings.APPLICATION_QUESTIONS;
  const choices = options.columns.map((text) => parseColumnChoice(text, questions));
  // These let a header row be found in which only the operator's choices are known.
  const chosenHeaders = choices.flatMap(({ header }, index) =>
    toHeaderKey(header) ? [[`choice ${index}`, [RegExp(`^${toHeaderKey(header)}$`)]]] : [],
  );
  let leftOutOnPurpose: number[] = [];
  try {
    const table = readTable<FieldName>(
      file,
      { ...COLUMNS, ...Object.fromEntries(chosenHeaders) },
      {
        encoding: options.encoding && checkEncoding(file, options.encoding),
        adjust(positions, headers) {
          for (const [name] of chosenHeaders) positions.delete(name as FieldName);
          adjustForKnownExports(positions, headers);
          matchQuestions(positions, headers, questions);
          if (headers.length) leftOutOnPurpose = applyChoices(positions, headers, choices);
        },
      },
    );
    return { ...table, leftOutOnPurpose };
  } catch (error) {
    throw error instanceof MisreadText ? new CliError(`${errorMessage(error)} ${ENCODING_HINT}`) : error;
  }
}

export async function readCsv(ctx: Context, file: Uint8Array, options: CsvOptions): Promise<Source> {
  const { rows, records, headers, positions, encodingIsGuess, leftOutOnPurpose } = readMatchedTable(ctx, file, options);
  if (!records)
    throw new CliError(
      'The file has no header row that is understood. Add one, such as name,email,invited_by,joined, or use --column email=<header>.',
    );
  if (!records.length) throw new CliError('The file has no rows below its header.');

  const hasBanColumn = (['status', 'banned', 'banned_at', 'banned_until'] as const).some((name) => positions.has(name));
  const used = new Set(positions.values());
  const ignored = [...headers.entries()].filter(([position, header]) => header && !used.has(position));
  for (const [position, header] of ignored) {
    const filled = rows.map(({ cells }) => cells[position] ?? '').filter((cell) => !isEmptyValue(cell));
    if (!leftOutOnPurpose.includes(position) && mayDecideAccess(header, filled, hasBanColumn))
      await confirmIgnoring(header);
  }
  const cleaned = [...positions.keys()].filter((name) => !VERBATIM_FIELDS.test(name));
  for (const cells of records)
    for (const name of cleaned) if (cells[name] && isEmptyValue(cells[name])) cells[name] = undefined;

  const headerOf = (name: FieldName) => headers[positions.get(name) ?? -1];
  const { members, codes, notes } = toEntries(ctx, records, {
    order: await resolveDateOrder(records, options.dates),
    headerOf,
    headers,
  });
  const mapping = [...positions]
    .sort(([, a], [, b]) => a - b)
    .map(([name, position]): [string, string] => [headers[position] ?? '', name]);
  if (ignored.length)
    notes.unshift(`Ignoring unrecognized columns: ${ignored.map(([, header]) => header).join(', ')}.`);
  if (encodingIsGuess)
    notes.push('The file is not Unicode, so it was read as Windows-1252. If names look wrong, use --encoding.');
  return { mapping, notes, members, codes };
}
