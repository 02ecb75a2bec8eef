// Schemas as TypeScript, for the client's types and for people to read.

import type { JsonSchema } from './schemas.ts';

const PRIMITIVES: Record<string, string> = { integer: 'number' };

function objectType(
  { properties = {}, required = [], additionalProperties: more }: JsonSchema,
  indent: string,
): string {
  if (typeof more === 'object') return `Record<string, ${typeOf(more, indent)}>`;
  const lines = Object.entries(properties).map(([name, schema]) => {
    const about = schema.description ? `${indent}  /** ${schema.description} */\n` : '';
    return `${about}${indent}  ${name}${required.includes(name) ? '' : '?'}: ${typeOf(schema, `${indent}  `)};\n`;
  });
  return lines.length ? `{\n${lines.join('')}${indent}}` : 'Record<string, undefined>';
}

export function typeOf(schema: JsonSchema, indent = ''): string {
  const { $ref, type, anyOf, items = {} } = schema;
  const literals = 'const' in schema ? [schema.const] : schema.enum;
  if ($ref) return $ref.slice($ref.lastIndexOf('/') + 1);
  if (literals) return literals.map((value) => JSON.stringify(value).replaceAll('"', "'")).join(' | ');
  if (anyOf) return anyOf.map((each) => typeOf(each, indent)).join(' | ');
  if (Array.isArray(type)) return type.map((each) => typeOf({ ...schema, type: each }, indent)).join(' | ');
  if (type === 'array')
    return items.enum || items.anyOf ? `(${typeOf(items, indent)})[]` : `${typeOf(items, indent)}[]`;
  if (type === 'object') return objectType(schema, indent);
  return type ? (PRIMITIVES[type] ?? type) : 'unknown';
}
