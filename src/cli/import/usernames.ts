import * as field from '../../core/engine/fields.ts';

/** Converts a name to the closest valid username, so "Zoë Smith" becomes zoe_smith. */
export function toValidUsername(originalName: string, email: string): string {
  const simplify = (text: string) =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .replace(/\W+/g, '_')
      .replace(/^_+|_+$/g, '')
      .slice(0, 20);
  const { data: validName } = field.name.safeParse(originalName);
  if (validName) return validName.toLowerCase();
  const names = [originalName, email.split('@')[0] ?? ''].map(simplify).filter(Boolean);
  return names.find((name) => name.length >= 3) ?? ['member', ...names.slice(0, 1)].join('_');
}
