import { createInvite } from '../../core/features/invites/create.ts';
import { listInvites, listInvitesInput } from '../../core/features/invites/list.ts';
import type { Invite } from '../../core/model/invites/shapes.ts';
import type { PageInput } from '../../db/paging.ts';
import { parseInput } from '../../refusal.ts';
import { SECOND, toDurationText } from '../../settings/duration.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { InviteBadge } from '../member/invite-row.tsx';
import type { Page } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/fields.tsx';
import { EmptyPage, Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';
import { MemberLink } from './member-labels.tsx';

const INVITE_COLUMNS: CsvColumns<Invite> = {
  ...columnsFor('id', 'code', 'url', 'status', 'email', 'role', 'uses', 'max_uses', 'note', 'expires_at', 'created_at'),
  created_by: (invite) => invite.created_by?.name,
  groups: (invite) => invite.groups.join(' '),
  membership_duration: ({ membership_duration }) => membership_duration && toDurationText(membership_duration * SECOND),
};

export function InviteTable({ invites, nextCursor }: { invites: Invite[]; nextCursor?: string | null }) {
  const { t } = usePage();
  return (
    <Table
      rows={invites}
      columns={[
        [
          t('Code'),
          ({ id, code }) => (
            <a class="mono" href={`/invites/${id}`}>
              {code ?? t('Hidden code')}
            </a>
          ),
        ],
        [t('Status'), (invite) => <InviteBadge invite={invite} />],
        [t('For'), ({ email, note, used_by }) => email ?? used_by?.name ?? note?.slice(0, 60).toWellFormed()],
        [t('Role'), ({ role }) => role],
        [t('Uses'), ({ uses, max_uses }) => `${uses} / ${max_uses ?? '∞'}`],
        [t('Created by'), ({ created_by }) => created_by && <MemberLink person={created_by} />],
        [t('Created'), ({ created_at }) => <RelativeTime at={created_at} />],
      ]}
      empty={
        <EmptyPage nextCursor={nextCursor}>
          <EmptyState title={t('No invites found')}>{t('Create an invite or upload a list.')}</EmptyState>
        </EmptyPage>
      }
    />
  );
}

export const adminInvitesPage: Page = {
  path: '/admin/invites',
  section: { label: phrase('Invites'), group: 'joining', allow: createInvite.allow },
  async view({ ctx, t, caller, query, c }) {
    const filter = parseInput(listInvitesInput, { ...query, scope: 'all' });
    const list = (page: PageInput) =>
      listInvites(ctx, caller, { ...filter, ...page }).then(({ invites, next_cursor }) => ({
        items: invites,
        next_cursor,
      }));
    if (query.format === 'csv') return downloadCsv(c, 'invites', INVITE_COLUMNS, list);
    const { items, next_cursor } = await list(paginationFrom(query));
    const headerActions = (
      <>
        <a class="button primary" href="/admin/invites/new">
          {t('New invite')}
        </a>
        <a class="button" href="/admin/invites/bulk">
          {t('Bulk invite')}
        </a>
        <ExportLink />
      </>
    );
    return (
      <ConsoleLayout title={t('Invites')} headerActions={headerActions}>
        <FilterForm>
          {query.created_by_id && <input type="hidden" name="created_by_id" value={query.created_by_id} />}
          <Field name="status" label={t('Status')} value={query.status} choices={filterChoices(t, INVITE_LABELS)} />
        </FilterForm>
        <InviteTable invites={items} nextCursor={next_cursor} />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
};
