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

/** Decodes a CSV file as UTF-8 or UTF-16. Anything else is read as Windows-1252. */
export function decode(bytes: Uint8Array): string {
  // .xlsx, .ods and .numbers are zip files, and .xls is a compound file.
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw invalid(undefined, phrase('This file is a spreadsheet workbook. Save it as CSV and try again.'));
  }
  const utf16Encoding = detectUtf16(bytes);
  const unicode = new TextDecoder(utf16Encoding ?? 'utf-8').decode(bytes);
  // A file that is mostly valid UTF-8 stays UTF-8, or one bad byte would garble every accented letter.
  const isUnicode =
    utf16Encoding ||
    !unicode.includes('\ufffd') ||
    countMatches(unicode, /[\x80-\ufffc]/g) > countMatches(unicode, /\ufffd/g);
  const text = isUnicode ? unicode : new TextDecoder('windows-1252').decode(bytes);
  if (text.includes('\0'))
    throw invalid(undefined, phrase("This isn't a text file. Save it as a UTF-8 CSV and try again."));
  return text;
}
