import { listGroupNames } from '../../core/features/groups/manage.ts';
import { searchInput, searchUsers } from '../../core/features/member-search/search.ts';
import { listAnswers } from '../../core/features/questions/answers.ts';
import type { Answer } from '../../core/features/questions/shapes.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { parseInput } from '../../refusal.ts';
import { STATUS_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { usePage } from '../page-context.ts';
import { DisplayName } from '../ui/display-name.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { EmptyPage, Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { FreeUsernameDialog, freeUsernameAction } from './free-username.tsx';
import { ExportLink, FilterForm, filterChoices, PAGE_SIZE } from './lists.tsx';
import { MemberLink, StatusBadge } from './member-labels.tsx';

export const USER_COLUMNS: CsvColumns<User> = {
  ...columnsFor('id', 'name', 'email', 'email_verified', 'role', 'status'),
  invited_by: (user) => user.invited_by?.name,
  discord_id: (user) => user.discord?.id,
  ...columnsFor('created_at', 'approved_at', 'display_name'),
  groups: (user) => user.groups.join(' '),
  ...columnsFor('expires_at', 'last_active_at', 'rules_version', 'rules_accepted_at'),
};

/** The answers are JSON, so that an import gets them back under the wording that was asked. */
const MEMBER_COLUMNS: CsvColumns<User & { answers?: Answer[] }> = {
  ...USER_COLUMNS,
  answers: ({ answers }) => answers && JSON.stringify(answers),
};

const { deleted: _, ...FILTERABLE_STATUSES } = STATUS_LABELS;

const inactivityChoices = (t: Translate): [string, string][] => [
  ['', t('Any')],
  ['0s', t('Longest first')],
  ...[30, 90, 180, 365].map((n): [string, string] => [`${n}d`, t('{n} days or more', { n })]),
];

const LastActive = ({ user: { last_active_at } }: { user: User }) =>
  last_active_at ? <RelativeTime at={last_active_at} /> : <span class="muted">{usePage().t('Not recorded')}</span>;

export const membersPage: Page = {
  path: '/admin/members',
  section: { label: phrase('Members'), group: 'people', allow: searchUsers.allow },
  async view({ ctx, t, caller, query, c }) {
    const search = parseInput(searchInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'members', MEMBER_COLUMNS, async (page) => {
        const { items, next_cursor } = await searchUsers(ctx, caller, { ...search, ...page });
        const answers = await listAnswers(
          ctx,
          caller,
          items.map(({ id }) => id),
        );
        return { items: items.map((user) => ({ ...user, answers: answers.get(user.id) })), next_cursor };
      });
    const [{ items, next_cursor }, byDisplayName, groups] = await Promise.all([
      searchUsers(ctx, caller, { ...search, limit: PAGE_SIZE }),
      query.q && !query.cursor
        ? searchUsers(ctx, caller, { ...search, q: undefined, display_name: query.q.trim(), limit: PAGE_SIZE })
        : undefined,
      listGroupNames(ctx, caller),
    ]);
    const showsInactivity = search.sort === 'inactive' || search.inactive_for !== undefined;
    return (
      <ConsoleLayout
        title={t('Members')}
        subtitle={search.group && t('In the group {name}.', { name: search.group })}
        headerActions={
          <>
            <FreeUsernameDialog />
            <ExportLink />
          </>
        }
      >
        <FilterForm>
          <Field
            name="q"
            type="search"
            required={false}
            label={t('Username or email')}
            placeholder="@example.com"
            value={query.q}
            {...NO_AUTOCORRECT}
          />
          <Field
            name="status"
            label={t('Status')}
            value={query.status}
            choices={filterChoices(t, FILTERABLE_STATUSES)}
          />
          {groups.length > 0 && (
            <Field
              name="group"
              label={t('Group')}
              value={query.group}
              choices={[['', t('Any')], ...groups.map((name) => [name, name] as const)]}
            />
          )}
          <Field
            name="inactive_for"
            label={t('Inactive for')}
            value={query.inactive_for}
            choices={inactivityChoices(t)}
          />
        </FilterForm>
        <Table
          rows={[...(byDisplayName?.items ?? []).filter(({ id }) => !items.some((user) => user.id === id)), ...items]}
          columns={[
            [
              t('Username'),
              (user) => (
                <>
                  <MemberLink person={user} /> <DisplayName user={user} />
                </>
              ),
            ],
            [t('Email'), (user) => user.email],
            [t('Status'), (user) => <StatusBadge status={user.status} />],
            [t('Role'), (user) => user.role],
            [t('Invited by'), (user) => user.invited_by && <MemberLink person={user.invited_by} />],
            showsInactivity
              ? [t('Last active'), (user) => <LastActive user={user} />]
              : [t('Joined'), (user) => <RelativeTime at={user.created_at} />],
          ]}
          empty={
            <EmptyPage nextCursor={next_cursor}>
              <EmptyState title={t('No members found')}>
                {t(
                  'Search by the start of a username or email, a whole display name, or a domain such as @example.com.',
                )}
              </EmptyState>
            </EmptyPage>
          }
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: { '/free-username': freeUsernameAction },
};
