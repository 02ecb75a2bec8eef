import { Problem } from './command.ts';

/** The text of a settings file, however an editor or PowerShell's `>` saved it. */
export function decodeSettingsFile(name: string, bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] !== 0);
  const isLittleEndian = bytes[0] === 0xff || (bytes[0] !== 0 && bytes[1] === 0);
  try {
    return new TextDecoder(isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8', {
      fatal: true,
      ignoreBOM: false,
    }).decode(bytes);
  } catch {
    throw new Problem(`${name} is not UTF-8 text. Save it as UTF-8.`);
  }
}
