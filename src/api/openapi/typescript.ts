// Prints JSON Schema as TypeScript, for the client's types and the API reference page.

import type { JsonSchema } from './schemas.ts';

const TYPESCRIPT_NAMES: Record<string, string> = { integer: 'number' };

function objectType({ properties = {}, required = [], additionalProperties }: JsonSchema, indent: string): string {
  if (typeof additionalProperties === 'object') return `Record<string, ${toTypeScript(additionalProperties, indent)}>`;
  const lines = Object.entries(properties).map(([name, schema]) => {
    const docComment = schema.description ? `${indent}  /** ${schema.description} */\n` : '';
    return `${docComment}${indent}  ${name}${required.includes(name) ? '' : '?'}: ${toTypeScript(schema, `${indent}  `)};\n`;
  });
  return lines.length ? `{\n${lines.join('')}${indent}}` : 'Record<string, undefined>';
}

export function toTypeScript(schema: JsonSchema, indent = ''): string {
  const { $ref, type, anyOf, items = {} } = schema;
  const literals = 'const' in schema ? [schema.const] : schema.enum;
  if ($ref) return $ref.slice($ref.lastIndexOf('/') + 1);
  if (literals) return literals.map((value) => JSON.stringify(value).replaceAll('"', "'")).join(' | ');
  if (anyOf) return anyOf.map((variant) => toTypeScript(variant, indent)).join(' | ');
  if (Array.isArray(type)) return type.map((variant) => toTypeScript({ ...schema, type: variant }, indent)).join(' | ');
  if (type === 'array')
    return items.enum || items.anyOf ? `(${toTypeScript(items, indent)})[]` : `${toTypeScript(items, indent)}[]`;
  if (type === 'object') return objectType(schema, indent);
  return type ? (TYPESCRIPT_NAMES[type] ?? type) : 'unknown';
}
