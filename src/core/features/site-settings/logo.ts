// An uploaded logo. Only bitmap formats are taken, because an SVG file can hold script.

import { hash } from 'node:crypto';
import { getTableColumns } from 'drizzle-orm';
import type { Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectFirst } from '../../../db/select.ts';
import { invalid } from '../../../refusal.ts';
import type { Settings } from '../../../settings/schema.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { logos } from './logos.sql.ts';

export const MAX_LOGO_KILOBYTES = 256;
export const LOGO_PATH = '/assets/logo';

const SIGNATURES = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250/,
};
export const LOGO_TYPES = Object.keys(SIGNATURES);

type Logo = typeof logos.$inferSelect;

/** The type comes from the file's first bytes, and never from its name or from what the sender says. */
function parseUpload(dataUrl: string): Logo {
  const file = Buffer.from(/^data:[^,]*;base64,(.*)$/s.exec(dataUrl)?.[1] ?? '', 'base64');
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(file.toString('hex', 0, 12))) ?? [];
  if (!type)
    throw invalid('logo_url', phrase("Use a PNG, JPEG, GIF or WebP image. SVG isn't accepted, as it can hold script."));
  if (file.length > MAX_LOGO_KILOBYTES * 1024)
    throw invalid('logo_url', phrase('Use an image of at most {kilobytes} KB.'), { kilobytes: MAX_LOGO_KILOBYTES });
  return { type, hash: hash('sha256', file).slice(0, 16), base64: file.toString('base64') };
}

/** An uploaded logo is stored as a path, so that it survives a change of PUBLIC_URL. */
export const absoluteLogoUrl = ({ LOGO_URL, PUBLIC_URL }: Settings): string | null =>
  LOGO_URL?.startsWith('/') ? PUBLIC_URL + LOGO_URL : LOGO_URL || null;

export const isUploadUrl = ({ PUBLIC_URL }: Settings, url?: string | null): boolean =>
  !!url?.startsWith(PUBLIC_URL + LOGO_PATH);

/** What to store for a new `logo_url`: the setting, and the file if it is an upload. Any earlier upload is deleted. */
export function logoChange(
  { settings }: WithSettings,
  given: string | null,
): { url: string | null; write: Statements } {
  const isCurrentUpload = !!settings.LOGO_URL?.startsWith('/') && given === absoluteLogoUrl(settings);
  if (isCurrentUpload) return { url: settings.LOGO_URL ?? null, write: [] };
  if (isUploadUrl(settings, given)) throw invalid('logo_url', phrase('That logo has been replaced. Upload it again.'));
  const upload = given?.startsWith('data:') ? parseUpload(given) : undefined;
  return {
    url: upload ? `${LOGO_PATH}?v=${upload.hash}` : given,
    write: [db.delete(logos), upload && db.insert(logos).values(upload)],
  };
}

export const findLogo = (ctx: Context): Promise<Logo | undefined> =>
  ctx.db.read(selectFirst(getTableColumns(logos), { from: logos }));
