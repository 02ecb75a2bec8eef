import { type AuditEvent, auditInput, listEvents } from '../../core/flows/reports/audit.ts';
import { parseInput } from '../../refusal.ts';
import { EVENT_LABELS, eventLabelsFor, SURFACE_LABELS } from '../../wording/events.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/fields.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';
import { MemberLink } from './member-labels.tsx';

const COLUMNS: CsvColumns<AuditEvent> = {
  ...columnsFor('id', 'created_at', 'type', 'surface', 'agent_id', 'invite_id', 'reason'),
  actor: ({ actor }) => actor?.name ?? actor?.id,
  user: ({ user }) => user?.name ?? user?.id,
  data: ({ data }) => JSON.stringify(data),
};

/** Summarizes the event's data. It omits IDs, and the flags that matter only when they are true. */
const describeData = ({ data }: AuditEvent): string =>
  Object.entries(data)
    .filter(
      ([key, value]) => !/_(id|of)$/.test(key) && (value !== false || !/new_account|descendants|everywhere/.test(key)),
    )
    .map(([key, value]) => `${key.replaceAll('_', ' ')}${value === true ? '' : `: ${value}`}`)
    .join(', ');

function Actor({ event: { actor, api_key, agent_id, surface } }: { event: AuditEvent }) {
  const { t } = usePage();
  const fallbackName = agent_id ?? (surface === 'system' || surface === 'cli' ? t('{site}') : t('A visitor'));
  return (
    <>
      {actor && actor.id !== api_key?.id ? <MemberLink person={actor} /> : (api_key?.name ?? fallbackName)}{' '}
      <span class="muted small">
        {api_key && actor?.id !== api_key.id
          ? t('via API key {name}', { name: api_key.name ?? '' })
          : t(SURFACE_LABELS[surface] ?? '')}
      </span>
    </>
  );
}

export function EventTable({ events }: { events: AuditEvent[] }) {
  const { t } = usePage();
  const activity = (event: AuditEvent) => (
    <>
      {t(EVENT_LABELS[event.type] ?? event.type)} <span class="muted small">{describeData(event)}</span>
      {event.reason && <blockquote>{event.reason}</blockquote>}
    </>
  );
  return (
    <Table
      rows={events}
      columns={[
        [t('Activity'), activity],
        [t('User'), ({ user }) => user && <MemberLink person={user} />],
        [t('By'), (event) => <Actor event={event} />],
        [t('When'), ({ created_at }) => <RelativeTime at={created_at} />],
      ]}
      empty={<EmptyState title={t('No events found')}>{t('Try a different event type.')}</EmptyState>}
    />
  );
}

export const auditPage: Page = {
  path: '/admin/audit',
  section: { label: phrase('Audit log'), group: 'site', allow: listEvents.allow },
  async view({ ctx, t, caller, query, c }) {
    const filter = parseInput(auditInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'audit', COLUMNS, (page) => listEvents(ctx, caller, { ...filter, ...page }));
    const { items, next_cursor } = await listEvents(ctx, caller, { ...filter, ...paginationFrom(query) });
    return (
      <ConsoleLayout title={t('Audit log')} headerActions={<ExportLink />}>
        <FilterForm>
          {query.user_id && <input type="hidden" name="user_id" value={query.user_id} />}
          <Field
            name="type"
            label={t('Event')}
            value={query.type}
            choices={filterChoices(t, eventLabelsFor(ctx.settings))}
          />
        </FilterForm>
        <EventTable events={items} />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
};
