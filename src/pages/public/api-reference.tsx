// This page is for developers, so it is always in English and ignores the site's custom wording.

import type { Child } from 'hono/jsx';
import type { JsonSchema } from '../../api/openapi/schemas.ts';
import { toTypeScript } from '../../api/openapi/typescript.ts';
import type { NamedRoute } from '../../api/route.ts';
import { apiDocument, routesFor } from '../../api/routes.ts';
import { REFUSALS } from '../../refusal.ts';
import type { Page } from '../page.ts';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';
import { Table } from '../ui/table.tsx';

type OpenApiOperation = ReturnType<typeof apiDocument>['paths'][string][string];

const SchemaBlock = ({ title, schema }: { title: string; schema?: JsonSchema }) =>
  schema ? (
    <div class="stack gap-small">
      <h3>{title}</h3>
      <pre class="mono">{toTypeScript(schema)}</pre>
    </div>
  ) : null;

function RouteEntry({ route, operation }: { route: NamedRoute; operation: OpenApiOperation }) {
  const query = operation.parameters.filter((parameter) => parameter.in === 'query');
  const properties = Object.fromEntries(query.map(({ name, schema }) => [name, schema]));
  return (
    <li id={route.name}>
      <details>
        <summary>
          <code>{route.endpoint}</code> <span class="muted">{route.summary}</span>
        </summary>
        <div class="stack">
          <p class="small">
            {operation.description} The client method is <code>{route.name}</code>.
            {route.maxCsvKilobytes && ' This route also accepts a text/csv body.'}
          </p>
          <SchemaBlock title="Query parameters" schema={query.length ? { type: 'object', properties } : undefined} />
          <SchemaBlock title="Request body" schema={operation.requestBody?.content['application/json'].schema} />
          <SchemaBlock title="Response" schema={operation.responses[200].content['application/json'].schema} />
          {route.errors && (
            <p class="small">
              Errors specific to this route: <code>{route.errors.join(', ')}</code>
            </p>
          )}
        </div>
      </details>
    </li>
  );
}

const Section = ({ title, children }: { title: string; children: Child }) => (
  <section class="stack gap-medium">
    <h2>{title}</h2>
    {children}
  </section>
);

export const apiReferencePage: Page = {
  path: '/reference',
  async view({ ctx }) {
    const routes = routesFor(ctx.settings);
    const { paths, components, servers } = apiDocument(ctx);
    const operations = new Map(
      Object.values(paths)
        .flatMap(Object.values)
        .map((operation: OpenApiOperation) => [operation.operationId, operation]),
    );
    const subtitle = (
      <>
        The base URL is <code>{servers[0]?.url}</code>. Requests and responses are JSON. To authenticate, send a session
        token or an API key as a bearer token.
      </>
    );
    return (
      <Layout title="API reference" width="medium">
        <PageHeading title="API reference" subtitle={subtitle}>
          <a class="button" href="/openapi.json">
            OpenAPI 3.1
          </a>
        </PageHeading>
        {[...Map.groupBy(routes, ({ group }) => group)].map(([group, groupRoutes]) => (
          <Section title={group}>
            <ul class="list reference">
              {groupRoutes.map((route) => (
                <RouteEntry route={route} operation={operations.get(route.name) as OpenApiOperation} />
              ))}
            </ul>
          </Section>
        ))}
        <Section title="Objects">
          <ul class="list reference">
            {Object.entries(components.schemas).map(([name, schema]) => (
              <li id={name}>
                <details>
                  <summary>{name}</summary>
                  <pre class="mono">{toTypeScript(schema)}</pre>
                </details>
              </li>
            ))}
          </ul>
        </Section>
        <Section title="Errors">
          <Table
            rows={Object.entries(REFUSALS)}
            columns={[
              [
                'Code',
                ([code, [status]]) => (
                  <code>
                    {status} {code}
                  </code>
                ),
              ],
              ['Message', ([, [, message]]) => message],
            ]}
          />
        </Section>
      </Layout>
    );
  },
};
