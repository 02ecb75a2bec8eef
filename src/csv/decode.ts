import { invalid } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

const countMatches = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, '').length;

/** Detects UTF-16 from a byte-order mark, or from the zero byte that it puts next to an ASCII character. */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] && bytes[1] === 0)) return 'utf-16le';
  return startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1]) ? 'utf-16be' : undefined;
}

/** With no `encoding`, it detects UTF-8 and UTF-16. Anything else is read as Windows-1252, and `isGuess` says so. */
export function decode(bytes: Uint8Array, encoding?: string): { text: string; isGuess: boolean } {
  // .xlsx, .ods and .numbers are zip files, and .xls is a compound file.
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw invalid(undefined, phrase('This file is a spreadsheet workbook. Save it as CSV and try again.'));
  if (startsWith(bytes, 0x1f, 0x8b))
    throw invalid(undefined, phrase('This file is compressed. Unpack it and try again.'));
  const known = encoding ?? detectUtf16(bytes);
  const unicode = new TextDecoder(known ?? 'utf-8').decode(bytes);
  // A file that is mostly valid UTF-8 stays UTF-8, or one bad byte would garble every accented letter.
  const isGuess =
    !known && unicode.includes('\ufffd') && countMatches(unicode, /[\x80-\ufffc]/g) <= countMatches(unicode, /\ufffd/g);
  const text = isGuess ? new TextDecoder('windows-1252').decode(bytes) : unicode;
  if (text.includes('\0'))
    throw invalid(undefined, phrase("This isn't a text file. Save it as a UTF-8 CSV and try again."));
  return { text, isGuess };
}

/** Punctuation and signs that stand beside letters in Western text. */
const WESTERN_MARKS = /[‘’“”„«»–—…•·€°©®™¿¡\xa0]|£(?![a-z])/gi;
/** A run of accented letters, a word with no plain letter, or a sign inside a word. */
const GARBLED =
  /\P{ASCII}{3}|(?<![a-z])\P{ASCII}{2}(?![a-z])|[a-z][^\p{ASCII}\p{L}]|[^\p{ASCII}\p{L}][a-z]|[\x80-\x9fƒˆ]/iu;

/** Whether text that was read as Windows-1252 was probably in another code page, such as a Cyrillic or Korean one. */
export const looksMisread = (text: string): boolean => GARBLED.test(text.replace(WESTERN_MARKS, ' '));
