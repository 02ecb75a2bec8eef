// For programmers, so it is in English whatever the site's wording.

import type { Child } from 'hono/jsx';
import type { JsonSchema } from '../../api/openapi/schemas.ts';
import { typeOf } from '../../api/openapi/typescript.ts';
import type { NamedRoute } from '../../api/route.ts';
import { apiDocument, routesFor } from '../../api/routes.ts';
import { REFUSALS } from '../../refusal.ts';
import type { Page } from '../page.ts';
import { Layout } from '../ui/layout.tsx';
import { Heading } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';

type Operation = ReturnType<typeof apiDocument>['paths'][string][string];

const Code = ({ title, schema }: { title: string; schema?: JsonSchema }) =>
  schema ? (
    <div class="stack tight">
      <h3>{title}</h3>
      <pre class="mono">{typeOf(schema)}</pre>
    </div>
  ) : null;

function Entry({ route, operation }: { route: NamedRoute; operation: Operation }) {
  const query = operation.parameters.filter((each) => each.in === 'query');
  const properties = Object.fromEntries(query.map(({ name, schema }) => [name, schema]));
  return (
    <li id={route.name}>
      <details>
        <summary>
          <code>{route.endpoint}</code> <span class="muted">{route.summary}</span>
        </summary>
        <div class="stack">
          <p class="small">
            {operation.description} In the client it is <code>{route.name}</code>.
            {route.csvKilobytes && ' It also takes a text/csv body.'}
          </p>
          <Code title="Query" schema={query.length ? { type: 'object', properties } : undefined} />
          <Code title="Body" schema={operation.requestBody?.content['application/json'].schema} />
          <Code title="Answer" schema={operation.responses[200].content['application/json'].schema} />
          {route.refusals && (
            <p class="small">
              Its own errors: <code>{route.refusals.join(', ')}</code>
            </p>
          )}
        </div>
      </details>
    </li>
  );
}

const Section = ({ title, children }: { title: string; children: Child }) => (
  <section class="stack snug">
    <h2>{title}</h2>
    {children}
  </section>
);

export const referencePage: Page = {
  path: '/reference',
  async view({ ctx: { settings } }) {
    const served = routesFor(settings);
    const { paths, components, servers } = apiDocument(settings);
    const operations = new Map(
      Object.values(paths)
        .flatMap(Object.values)
        .map((each: Operation) => [each.operationId, each]),
    );
    const lead = (
      <>
        JSON under <code>{servers[0]?.url}</code>. Send a session's token or an API key as a bearer token.
      </>
    );
    return (
      <Layout title="API reference" width="medium">
        <Heading title="API reference" lead={lead}>
          <a class="button" href="/openapi.json">
            OpenAPI 3.1
          </a>
        </Heading>
        {[...Map.groupBy(served, ({ group }) => group)].map(([group, members]) => (
          <Section title={group}>
            <ul class="list reference">
              {members.map((route) => (
                <Entry route={route} operation={operations.get(route.name) as Operation} />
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
                  <pre class="mono">{typeOf(schema)}</pre>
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
