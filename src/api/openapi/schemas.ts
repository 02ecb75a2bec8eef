import * as z from 'zod';

/** The subset of JSON Schema that our Zod schemas convert to. */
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

export type ConvertSchema = (shape: z.ZodType, io: 'input' | 'output') => JsonSchema;

/** Converts Zod schemas to JSON Schema. A schema with an id becomes a `$ref`, and is collected in `namedSchemas`. */
export function schemaConverter(): { convert: ConvertSchema; namedSchemas: Record<string, JsonSchema> } {
  const namedSchemas: Record<string, JsonSchema> = {};
  const convert: ConvertSchema = (shape, io) => {
    const id = shape.meta()?.id;
    if (id && namedSchemas[id]) return { $ref: `#/components/schemas/${id}` };
    // Zod inlines the root schema even if it has an id. Wrapping it in an array makes it a `$ref` like any nested one.
    const converted = z.toJSONSchema(z.array(shape), {
      io,
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }) {
        if (zodSchema instanceof z.ZodDate) Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      },
    });
    const { $defs, items } = JSON.parse(JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(namedSchemas, $defs);
    return items;
  };
  return { convert, namedSchemas };
}
