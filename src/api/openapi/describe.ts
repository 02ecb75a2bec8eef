import type { Allow } from '../../core/engine/callers/allow.ts';
import { deliveryShape } from '../../core/flows/webhook-shapes.ts';
import { REFUSALS, type RefusalCode } from '../../refusal.ts';
import type { Settings } from '../../settings/schema.ts';
import { errorShape } from '../errors.ts';
import {
  API_PREFIX,
  type NamedRoute,
  needsCredentials,
  pathParamNames,
  type Route,
  takesIdempotencyKey,
} from '../route.ts';
import { addDescriptions } from './field-descriptions.ts';
import { GLOSSARY } from './glossary.ts';
import { type ConvertSchema, type JsonSchema, schemaConverter } from './schemas.ts';

const WHO_MAY_CALL: Record<Allow, string> = {
  anyone: 'No authentication is required.',
  applicant: "Requires the token from an applicant's status link.",
  authenticated: "Requires a member's session or an API key.",
  member: "Requires a member's session, or an API key with the Guestlist-User header.",
  'member before enrolling':
    "Requires a member's session, or an API key with the Guestlist-User header. It works before a required second factor is set up.",
  'member in person': "Requires a member's session. API keys are not accepted.",
  staff: 'Requires a staff session or an API key.',
  admin: "Requires an admin's session or an API key.",
  'admin in person': "Requires an admin's session. API keys are not accepted.",
};

const headerParameter = (name: string, description: string, required = false) =>
  ({ name, in: 'header', description, required, schema: { type: 'string' } }) as const;

const jsonContent = (schema: JsonSchema) => ({ 'application/json': { schema } });

/** The route's own error codes, plus those that any route can return. */
const errorCodesOf = (route: Route): RefusalCode[] => [
  ...new Set<RefusalCode>([
    ...(route.errors ?? []),
    ...(['VALIDATION_FAILED', 'UNAUTHENTICATED', 'FORBIDDEN', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'] as const),
    ...([
      'ACCOUNT_EXPIRED',
      'TWO_FACTOR_SETUP_REQUIRED',
      'NOT_FOUND',
      'RATE_LIMITED',
      'INTERNAL',
      'UNAVAILABLE',
    ] as const),
    ...(route.endpoint.startsWith('GET')
      ? []
      : (['TOO_LARGE', 'ALREADY_DECIDED', 'REAUTHENTICATION_REQUIRED'] as const)),
    ...(takesIdempotencyKey(route) ? ['IDEMPOTENCY_KEY_REUSED' as const] : []),
  ]),
];

function describeRoute(route: NamedRoute, convert: ConvertSchema) {
  const { name, group, summary, endpoint } = route;
  const { allow } = route.operation;
  const query = route.query && addDescriptions(convert(route.query, 'input'), name);
  const body = route.body && addDescriptions(convert(route.body, 'input'), name);
  const errorResponses = [...Map.groupBy(errorCodesOf(route), (code) => REFUSALS[code][0])].map(([status, codes]) => [
    status,
    {
      description: codes.join(', '),
      headers: status === 429 ? { 'Retry-After': { schema: { type: 'integer' } } } : undefined,
      content: jsonContent({
        allOf: [
          convert(errorShape, 'output'),
          { type: 'object', properties: { code: { enum: codes, description: GLOSSARY['ApiError.code'] } } },
        ],
      }),
    },
  ]);
  return {
    operationId: name,
    tags: [group],
    summary,
    description: WHO_MAY_CALL[allow],
    security: [...(needsCredentials(allow) ? [] : [{}]), { bearer: [] }],
    parameters: [
      ...pathParamNames(endpoint).map((param) => ({
        name: param,
        in: 'path',
        description: GLOSSARY[param],
        required: true,
        schema: { type: 'string' },
      })),
      ...Object.entries(query?.properties ?? {}).map(([param, schema]) => ({
        name: param,
        in: 'query',
        description: schema.description,
        schema,
      })),
      ...(allow.endsWith('in person')
        ? []
        : [headerParameter('Guestlist-User', 'The ID of the member to act as. Requires an API key.')]),
      headerParameter(
        'Guestlist-Client-IP',
        'With an API key: the IP address of the visitor whom rate limits should count.',
      ),
      ...(takesIdempotencyKey(route)
        ? [headerParameter('Idempotency-Key', 'Makes the request safe to retry: it takes effect only once.')]
        : []),
    ],
    requestBody: body && {
      required: !!body.required?.length,
      content: { ...jsonContent(body), ...(route.maxCsvKilobytes && { 'text/csv': { schema: { type: 'string' } } }) },
    },
    responses: {
      200: { description: 'Success', content: jsonContent(addDescriptions(convert(route.response, 'output'), name)) },
      ...Object.fromEntries(errorResponses),
    },
  };
}

/** The OpenAPI 3.1 document of these routes. */
export function describeApi(routes: NamedRoute[], site: Pick<Settings, 'PUBLIC_URL' | 'SITE_NAME'>) {
  const { convert, namedSchemas } = schemaConverter();
  const paths: Record<string, Record<string, ReturnType<typeof describeRoute>>> = {};
  for (const route of routes) {
    const [method = '', path = ''] = route.endpoint.replace(/:(\w+)/g, '{$1}').split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: describeRoute(route, convert) };
  }
  const webhookDelivery = {
    operationId: 'receiveEvent',
    // Its signature authenticates it.
    security: [],
    summary: 'An event, signed according to the Standard Webhooks specification',
    parameters: ['id', 'timestamp', 'signature'].map((name) =>
      headerParameter(`webhook-${name}`, 'See the Standard Webhooks specification.', true),
    ),
    requestBody: { required: true, content: jsonContent(convert(deliveryShape, 'output')) },
    responses: { '2XX': { description: 'The event was received. Any other status except 410 causes a retry.' } },
  };
  for (const [name, schema] of Object.entries(namedSchemas)) addDescriptions(schema, name);
  return {
    openapi: '3.1.0',
    info: { title: `${site.SITE_NAME} API`, version: '3' },
    servers: [{ url: site.PUBLIC_URL + API_PREFIX }],
    paths,
    webhooks: { event: { post: webhookDelivery } },
    components: {
      schemas: namedSchemas,
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer', description: 'A session token or an API key.' } },
    },
  };
}
