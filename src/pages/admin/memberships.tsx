import { requireUnitNotMonths } from '../../core/engine/fields.ts';
import { listGroups } from '../../core/features/groups/manage.ts';
import { searchInput, searchUsers } from '../../core/features/member-search/search.ts';
import { extendInput, extendMemberships } from '../../core/features/membership/extend.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { invalid, parseInput } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { DisplayName } from '../ui/display-name.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Checkbox, Field, FieldErrors } from '../ui/fields.tsx';
import { Form, formId, SubmitButton, useFailedForm } from '../ui/form.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { FilterForm, PAGE_SIZE } from './lists.tsx';
import { MemberLink } from './member-labels.tsx';

const PATH = '/admin/memberships';
const GROUP_PREFIX = 'group:';

function ExtendForm({ groups }: { groups: string[] }) {
  const { t } = usePage();
  const audiences = [
    ['selected', t('The members selected below')] as const,
    ['all', t('Everyone whose membership has an end')] as const,
    ...groups.map((name) => [GROUP_PREFIX + name, t('Those of them in the group {name}', { name })] as const),
  ];
  return (
    <Card title={t('Extend memberships')}>
      <Form action={PATH}>
        <div class="columns">
          <Field name="who" label={t('Who')} choices={audiences} />
          <Field name="extend_by" required={false} label={t('Extend by')} hint={t('For example, 30d or 1y.')} />
          <Field name="expires_at" type="datetime-local" required={false} label={t('Or until (UTC)')} />
        </div>
        <Checkbox
          name="include_expired"
          label={t('Also bring back those who have expired')}
          hint={t("This isn't needed for members whom you select.")}
        />
        <FieldErrors name="user_ids" />
        <div class="row">
          <SubmitButton>{t('Extend')}</SubmitButton>
          <button type="button" hidden data-select-all>
            {t('Select all')}
          </button>
        </div>
      </Form>
    </Card>
  );
}

function SelectableMember({ user }: { user: User }) {
  const { t } = usePage();
  return (
    <div class="check">
      <input
        type="checkbox"
        name="user_ids"
        value={user.id}
        checked={useFailedForm(PATH)?.data.getAll('user_ids').includes(user.id)}
        form={formId(PATH)}
        aria-label={t('Select {name}', { name: user.name })}
      />
      <div>
        <MemberLink person={user} /> <DisplayName user={user} />
      </div>
    </div>
  );
}

export const membershipsPage: Page = {
  path: PATH,
  section: { label: phrase('Memberships'), group: 'people', allow: extendMemberships.allow },
  async view({ ctx, t, caller, query }) {
    const search = parseInput(searchInput, { status: 'active', ...query, sort: 'expires_at', limit: PAGE_SIZE });
    const [{ items, next_cursor }, groups] = await Promise.all([
      searchUsers(ctx, caller, search),
      listGroups(ctx, caller),
    ]);
    return (
      <ConsoleLayout title={t('Memberships')} subtitle={t('Members whose membership has an end, earliest first.')}>
        <ExtendForm groups={groups.map(({ name }) => name)} />
        <FilterForm>
          <Field
            name="status"
            label={t('Status')}
            value={search.status}
            choices={[
              ['active', t('Active')],
              ['expired', t('Expired')],
            ]}
          />
        </FilterForm>
        <Table
          rows={items}
          columns={[
            [t('Username'), (user) => <SelectableMember user={user} />],
            [t('Groups'), (user) => user.groups.join(', ')],
            [t('Ends'), ({ expires_at }) => expires_at && <RelativeTime at={expires_at} />],
            [t('Last active'), ({ last_active_at }) => last_active_at && <RelativeTime at={last_active_at} />],
          ]}
          empty={
            <EmptyState title={t('No members found')}>
              {t("Give an invite a duration, or set an expiry on a member's page.")}
            </EmptyState>
          }
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const { who = '', extend_by } = form.values;
      if (who !== 'selected' && form.data.has('user_ids'))
        throw invalid('who', phrase('You have also selected members below. Choose them here, or untick them.'));
      const input = parseInput(extendInput, {
        ...(who === 'all'
          ? { all: true }
          : who.startsWith(GROUP_PREFIX)
            ? { group: who.slice(GROUP_PREFIX.length) }
            : { user_ids: form.all('user_ids') }),
        include_expired: form.isChecked('include_expired'),
        extend_by: requireUnitNotMonths('extend_by', extend_by),
        expires_at: form.timestamp('expires_at'),
      });
      return redirect(PATH, t('Memberships extended: {n}.', { n: await extendMemberships(ctx, caller, input) }));
    },
  },
};
