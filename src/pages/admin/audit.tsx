import { type AuditEvent, auditInput, listEvents } from '../../core/events/audit.ts';
import { parseInput } from '../../refusal.ts';
import { EVENT_LABELS, eventLabelsFor, SURFACE_LABELS } from '../../wording/events.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { useScene } from '../scene.ts';
import { Field } from '../ui/fields.tsx';
import { Empty, Pager, Since } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { anyOf, Console, ExportLink, Filters, MemberLink, pageOf } from './console.tsx';

const COLUMNS: CsvColumns<AuditEvent> = {
  ...columnsFor('id', 'created_at', 'type', 'surface', 'agent_id', 'invite_id', 'reason'),
  actor: ({ actor }) => actor?.name ?? actor?.id,
  user: ({ user }) => user?.name ?? user?.id,
  data: ({ data }) => JSON.stringify(data),
};

/** The event's data, without its ids and what is false. */
const describeData = ({ data }: AuditEvent): string =>
  Object.entries(data)
    .filter(
      ([key, value]) => !/_(id|of)$/.test(key) && (value !== false || !/new_account|descendants|everywhere/.test(key)),
    )
    .map(([key, value]) => `${key.replaceAll('_', ' ')}${value === true ? '' : `: ${value}`}`)
    .join(', ');

function Who({ event: { actor, api_key, agent_id, surface } }: { event: AuditEvent }) {
  const { t } = useScene();
  const unnamed = agent_id ?? (surface === 'system' || surface === 'cli' ? t('{site}') : t('A visitor'));
  return (
    <>
      {actor && actor.id !== api_key?.id ? <MemberLink person={actor} /> : (api_key?.name ?? unnamed)}{' '}
      <span class="muted small">
        {api_key && actor?.id !== api_key.id
          ? t('via API key {name}', { name: api_key.name ?? '' })
          : t(SURFACE_LABELS[surface] ?? '')}
      </span>
    </>
  );
}

export function EventTable({ events }: { events: AuditEvent[] }) {
  const { t } = useScene();
  const what = (event: AuditEvent) => (
    <>
      {t(EVENT_LABELS[event.type] ?? event.type)} <span class="muted small">{describeData(event)}</span>
      {event.reason && <blockquote>{event.reason}</blockquote>}
    </>
  );
  return (
    <Table
      rows={events}
      columns={[
        [t('Activity'), what],
        [t('User'), ({ user }) => user && <MemberLink person={user} />],
        [t('By'), (event) => <Who event={event} />],
        [t('When'), ({ created_at }) => <Since at={created_at} />],
      ]}
      empty={<Empty title={t('No events found')}>{t('Try a different event type.')}</Empty>}
    />
  );
}

export const auditPage: Page = {
  path: '/admin/audit',
  section: { label: phrase('Audit log'), allow: listEvents.allow },
  async view({ ctx, t, caller, query, c }) {
    const filter = parseInput(auditInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'audit', COLUMNS, (page) => listEvents(ctx, caller, { ...filter, ...page }));
    const { items, next_cursor } = await listEvents(ctx, caller, { ...filter, ...pageOf(query) });
    return (
      <Console title={t('Audit log')} tools={<ExportLink />}>
        <Filters>
          {query.user_id && <input type="hidden" name="user_id" value={query.user_id} />}
          <Field name="type" label={t('Event')} value={query.type} choices={anyOf(t, eventLabelsFor(ctx.settings))} />
        </Filters>
        <EventTable events={items} />
        <Pager next={next_cursor} />
      </Console>
    );
  },
};
