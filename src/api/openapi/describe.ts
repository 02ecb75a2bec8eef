import type { Allow } from '../../core/access/allow.ts';
import { deliveryShape } from '../../core/webhooks/payload.ts';
import { REFUSALS, type RefusalCode } from '../../refusal.ts';
import type { Settings } from '../../settings/schema.ts';
import { errorShape } from '../errors.ts';
import { API_PREFIX, type NamedRoute, needsCredentials, pathNames, type Route, takesIdempotencyKey } from '../route.ts';
import { type Convert, type JsonSchema, schemaConverter } from './schemas.ts';

const WHO_MAY_CALL: Record<Allow, string> = {
  anyone: 'For anyone.',
  applicant: 'For an applicant, with the token of their status link.',
  authenticated: 'For a member, or an API key.',
  member: 'For a member, or an API key with Guestlist-User.',
  staff: 'For staff, or an API key.',
  admin: 'For an admin, or an API key.',
  'admin in person': 'For an admin, and not an API key.',
};

const header = (name: string, description: string, required = false) =>
  ({ name, in: 'header', description, required, schema: { type: 'string' } }) as const;

const json = (schema: JsonSchema) => ({ 'application/json': { schema } });

/** The route's own error codes, and those that any route can give. */
const refusalsOf = (route: Route): RefusalCode[] => [
  ...new Set<RefusalCode>([
    ...(route.refusals ?? []),
    ...(['VALIDATION_FAILED', 'UNAUTHENTICATED', 'FORBIDDEN', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'] as const),
    ...(['NOT_FOUND', 'RATE_LIMITED', 'INTERNAL', 'UNAVAILABLE'] as const),
    ...(route.endpoint.startsWith('GET') ? [] : ['TOO_LARGE' as const]),
    ...(takesIdempotencyKey(route) ? (['IDEMPOTENCY_KEY_REUSED', 'ALREADY_DECIDED'] as const) : []),
  ]),
];

function describeRoute(route: NamedRoute, convert: Convert) {
  const { name, group, summary, endpoint } = route;
  const { allow } = route.operation;
  const query = route.query && convert(route.query, 'input');
  const body = route.body && convert(route.body, 'input');
  const errors = [...Map.groupBy(refusalsOf(route), (code) => REFUSALS[code][0])].map(([status, codes]) => [
    status,
    {
      description: codes.join(', '),
      headers: status === 429 ? { 'Retry-After': { schema: { type: 'integer' } } } : undefined,
      content: json({
        allOf: [convert(errorShape, 'output'), { type: 'object', properties: { code: { enum: codes } } }],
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
      ...pathNames(endpoint).map((each) => ({ name: each, in: 'path', required: true, schema: { type: 'string' } })),
      ...Object.entries(query?.properties ?? {}).map(([each, schema]) => ({ name: each, in: 'query', schema })),
      ...(allow === 'admin in person' ? [] : [header('Guestlist-User', 'With an API key: the member to act as.')]),
      ...(takesIdempotencyKey(route) ? [header('Idempotency-Key', 'Makes a repeat of this request act once.')] : []),
    ],
    requestBody: body && {
      required: !!body.required?.length,
      content: { ...json(body), ...(route.csvKilobytes && { 'text/csv': { schema: { type: 'string' } } }) },
    },
    responses: {
      200: { description: 'Success', content: json(convert(route.reply, 'output')) },
      ...Object.fromEntries(errors),
    },
  };
}

/** The OpenAPI 3.1 document of these routes. */
export function describeApi(routes: NamedRoute[], site: Pick<Settings, 'PUBLIC_URL' | 'SITE_NAME'>) {
  const { convert, named } = schemaConverter();
  const paths: Record<string, Record<string, ReturnType<typeof describeRoute>>> = {};
  for (const route of routes) {
    const [method = '', path = ''] = route.endpoint.replace(/:(\w+)/g, '{$1}').split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: describeRoute(route, convert) };
  }
  const delivery = {
    summary: 'An event, signed as the Standard Webhooks specification says',
    parameters: ['id', 'timestamp', 'signature'].map((name) => header(`webhook-${name}`, 'Standard Webhooks.', true)),
    requestBody: { required: true, content: json(convert(deliveryShape, 'output')) },
    responses: { '2XX': { description: 'Received. Any other status but 410 is tried again.' } },
  };
  return {
    openapi: '3.1.0',
    info: { title: `${site.SITE_NAME} API`, version: '3' },
    servers: [{ url: site.PUBLIC_URL + API_PREFIX }],
    paths,
    webhooks: { event: { post: delivery } },
    components: {
      schemas: named,
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer', description: "A session's token, or an API key." } },
    },
  };
}
