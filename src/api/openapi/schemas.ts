import * as z from 'zod';

/** The part of JSON Schema that our shapes come to. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
}

export type Convert = (shape: z.ZodType, io: 'input' | 'output') => JsonSchema;

/** Turns shapes into JSON Schema. Those with an id are referred to, and collect in `named`. */
export function schemaConverter(): { convert: Convert; named: Record<string, JsonSchema> } {
  const named: Record<string, JsonSchema> = {};
  const convert: Convert = (shape, io) => {
    const id = shape.meta()?.id;
    if (id && named[id]) return { $ref: `#/components/schemas/${id}` };
    // Wrapped, so that a shape with an id is referred to at the top as it is further down.
    const converted = z.toJSONSchema(z.array(shape), {
      io,
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }) {
        if (zodSchema instanceof z.ZodDate) Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      },
    });
    const { $defs, items } = JSON.parse(JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(named, $defs);
    return items;
  };
  return { convert, named };
}
