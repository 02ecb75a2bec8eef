// Generates the client's routes and types from the API's schemas.

import { errorShape } from '../src/api/errors.ts';
import { type JsonSchema, schemaConverter } from '../src/api/openapi/schemas.ts';
import { typeOf } from '../src/api/openapi/typescript.ts';
import { type NamedRoute, pathNames } from '../src/api/route.ts';
import { routes } from '../src/api/routes.ts';
import { deliveryShape } from '../src/core/webhooks/payload.ts';
import { keepFresh } from './fresh.ts';

const { convert, named } = schemaConverter();

function describe(route: NamedRoute): { routeEntry: string; types: string } {
  const params = pathNames(route.endpoint);
  const [query, body] = [route.query, route.body].map((shape) => shape && convert(shape, 'input'));
  const inBody = Object.keys(body?.properties ?? {});
  const queryOnly = body ? Object.keys(query?.properties ?? {}).filter((name) => !inBody.includes(name)) : [];
  const inputOf = (rest?: JsonSchema, extraFields = {}): string =>
    typeOf(
      {
        type: 'object',
        properties: {
          ...Object.fromEntries(params.map((name) => [name, { type: 'string' }])),
          ...query?.properties,
          ...rest?.properties,
          ...extraFields,
        },
        required: [...params, ...(rest?.required ?? []), ...Object.keys(extraFields)],
      },
      '    ',
    );
  const input = [inputOf(body), route.csvKilobytes && inputOf(undefined, { csv: { $ref: 'Csv' } })].filter(Boolean);
  const data = convert(route.reply, 'output');
  return {
    routeEntry: `  ${route.name}: '${[route.endpoint, ...queryOnly].join(' ')}',\n`,
    types: `  /** ${route.summary}. */\n  ${route.name}: {\n    input: ${input.join(' | ')};\n    data: ${typeOf(data, '    ')};\n  };\n`,
  };
}

const described = routes.map(describe);
for (const shape of [errorShape, deliveryShape]) convert(shape, 'output');

keepFresh(
  'src/client/routes.ts',
  `// Written by \`npm run format\`, from the API's schemas.

/** For each route: its method, its path, and the inputs that go in its query although it has a body. */
export const ROUTES = {
${described.map(({ routeEntry }) => routeEntry).join('')}};

export type Csv = string | Blob;

${Object.entries(named)
  .map(([name, schema]) => `export interface ${name} ${typeOf(schema)}\n`)
  .join('\n')}
export interface Routes {
${described.map(({ types }) => types).join('')}}
`,
);
