import { GLOSSARY, WEBAUTHN_FIELDS } from './glossary.ts';
import type { JsonSchema } from './schemas.ts';

function describeField(owner: string, name: string): string | undefined {
  const keys = [`${owner}.${name}`, name];
  if (keys.some((key) => WEBAUTHN_FIELDS.includes(key))) return `WebAuthn's \`${name}\`, in its JSON form.`;
  return GLOSSARY[keys.find((key) => Object.hasOwn(GLOSSARY, key)) ?? ''];
}

/** Adds the glossary's description to each field of a schema that has none. */
export function addDescriptions(schema: JsonSchema, owner: string): JsonSchema {
  const { properties = {}, items, additionalProperties, anyOf = [], allOf = [] } = schema;
  for (const [name, field] of Object.entries(properties)) {
    field.description ??= describeField(owner, name);
    addDescriptions(field, name);
  }
  for (const part of [items, additionalProperties, ...anyOf, ...allOf])
    if (typeof part === 'object') addDescriptions(part, owner);
  return schema;
}
