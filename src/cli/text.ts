import { markedEncoding } from '../csv/decode.ts';
import { Problem } from './command.ts';

/** The text of a settings file, however an editor or PowerShell's `>` saved it. */
export function decodeSettingsFile(name: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(markedEncoding(bytes) ?? 'utf-8', {
      fatal: true,
      ignoreBOM: false,
    }).decode(bytes);
  } catch {
    throw new Problem(`${name} is not UTF-8 text. Save it as UTF-8.`);
  }
}
