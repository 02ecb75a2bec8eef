import type { Audience } from '../../core/access/audience.ts';
import { deliveryShape } from '../../core/webhooks/payload.ts';
import { REFUSALS, type RefusalCode } from '../../refusal.ts';
import type { Settings } from '../../settings/schema.ts';
import { errorShape } from '../errors.ts';
import { API_PREFIX, type NamedRoute, pathNames, type Route, takesIdempotencyKey } from '../route.ts';
import { type Convert, type JsonSchema, schemaConverter } from './schemas.ts';

const AUDIENCES: Record<Audience, string> = {
  anyone: 'For anyone.',
  member: 'For a member, or an API key with Guestlist-User.',
  staff: 'For staff, or an API key.',
  admin: 'For an admin, or an API key.',
  'admin in person': 'For an admin, and not an API key.',
};

const header = (name: string, description: string, required = false) =>
  ({ name, in: 'header', description, required, schema: { type: 'string' } }) as const;

const json = (schema: JsonSchema) => ({ 'application/json': { schema } });

/** Its own refusals, and those that come from who calls and how. */
const refusalsOf = (route: Route): RefusalCode[] => [
  ...new Set<RefusalCode>([
    ...(route.refusals ?? []),
    ...(['VALIDATION_FAILED', 'UNAUTHENTICATED', 'FORBIDDEN', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'] as const),
    ...(['NOT_FOUND', 'RATE_LIMITED', 'INTERNAL', 'UNAVAILABLE'] as const),
    ...(route.endpoint.startsWith('GET') ? [] : ['TOO_LARGE' as const]),
    ...(takesIdempotencyKey(route) ? (['IDEMPOTENCY_KEY_REUSED', 'ALREADY_DECIDED'] as const) : []),
  ]),
];

function operation(route: NamedRoute, convert: Convert) {
  const { name, group, summary, who, endpoint } = route;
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
    description: AUDIENCES[who],
    security: [...(who === 'anyone' ? [{}] : []), { bearer: [] }],
    parameters: [
      ...pathNames(endpoint).map((each) => ({ name: each, in: 'path', required: true, schema: { type: 'string' } })),
      ...Object.entries(query?.properties ?? {}).map(([each, schema]) => ({ name: each, in: 'query', schema })),
      ...(who === 'admin in person' ? [] : [header('Guestlist-User', 'With an API key: the member to act as.')]),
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
  const paths: Record<string, Record<string, ReturnType<typeof operation>>> = {};
  for (const route of routes) {
    const [method = '', path = ''] = route.endpoint.replace(/:(\w+)/g, '{$1}').split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation(route, convert) };
  }
  const delivery = {
    summary: 'An event, signed as the Standard Webhooks specification says',
    parameters: ['id', 'timestamp', 'signature'].map((name) => header(`webhook-${name}`, 'Standard Webhooks.', true)),
    requestBody: { required: true, content: json(convert(deliveryShape, 'output')) },
    responses: { '2XX': { description: 'Received. Any other answer but 410 is tried again.' } },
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
