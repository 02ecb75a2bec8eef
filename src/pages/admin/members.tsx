import { searchInput, searchUsers } from '../../core/accounts/search.ts';
import type { User } from '../../core/accounts/shapes.ts';
import { parseInput } from '../../refusal.ts';
import { STATUS_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';
import { MemberLink, StatusBadge } from './member-labels.tsx';

export const USER_COLUMNS: CsvColumns<User> = {
  ...columnsFor('id', 'name', 'email', 'email_verified', 'role', 'status'),
  invited_by: (user) => user.invited_by?.name,
  discord_id: (user) => user.discord?.id,
  ...columnsFor('created_at', 'approved_at', 'display_name'),
  groups: (user) => user.groups.join(' '),
};

const { deleted: _, ...FILTERABLE_STATUSES } = STATUS_LABELS;

export const membersPage: Page = {
  path: '/admin/members',
  section: { label: phrase('Members'), allow: searchUsers.allow },
  async view({ ctx, t, caller, query, c }) {
    const search = parseInput(searchInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'members', USER_COLUMNS, (page) => searchUsers(ctx, caller, { ...search, ...page }));
    const { items, next_cursor } = await searchUsers(ctx, caller, { ...search, ...paginationFrom(query) });
    return (
      <ConsoleLayout
        title={t('Members')}
        subtitle={search.group && t('In the group {name}.', { name: search.group })}
        headerActions={<ExportLink />}
      >
        <FilterForm>
          {search.group && <input type="hidden" name="group" value={search.group} />}
          <Field
            name="q"
            type="search"
            required={false}
            label={t('Username or email')}
            value={query.q}
            {...NO_AUTOCORRECT}
          />
          <Field
            name="status"
            label={t('Status')}
            value={query.status}
            choices={filterChoices(t, FILTERABLE_STATUSES)}
          />
        </FilterForm>
        <Table
          rows={items}
          columns={[
            [t('Username'), (user) => <MemberLink person={user} />],
            [t('Email'), (user) => user.email],
            [t('Status'), (user) => <StatusBadge status={user.status} />],
            [t('Role'), (user) => user.role],
            [t('Invited by'), (user) => user.invited_by && <MemberLink person={user.invited_by} />],
            [t('Joined'), (user) => <RelativeTime at={user.created_at} />],
          ]}
          empty={
            <EmptyState title={t('No members found')}>
              {t('Search by the start of a username or email, or by a domain such as @example.com.')}
            </EmptyState>
          }
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
};
