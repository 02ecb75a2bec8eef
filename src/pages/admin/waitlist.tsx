import {
  declineFromWaitlist,
  inviteFromWaitlist,
  listEntriesInput,
  listWaitlist,
  type WaitlistEntry,
} from '../../core/features/waitlist/decide.ts';
import { hasWaitlist } from '../../core/features/waitlist/enabled.ts';
import { parseInput } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, paginationFrom } from './lists.tsx';

const PATH = '/admin/waitlist';
const COLUMNS = columnsFor('id', 'email', 'message', 'status', 'created_at');

function EntryRow({ entry: { id, email, message, status, created_at } }: { entry: WaitlistEntry }) {
  const { t } = usePage();
  return (
    <li class="row space-between">
      <div class="stack gap-small grow">
        <strong>{email}</strong>
        <p class="muted small">
          {t('Requested')} <RelativeTime at={created_at} />
        </p>
        {message && <blockquote>{message}</blockquote>}
      </div>
      {status === 'waiting' && (
        <div class="row">
          <ActionButton action={`${PATH}/${id}/invite`} variant="primary">
            {t('Invite')}
          </ActionButton>
          <FormDialog
            action={`${PATH}/${id}/decline`}
            triggerLabel={t('Decline')}
            title={t('Decline {email}?', { email })}
            submitLabel={t('Yes, decline')}
            danger
          >
            <p class="muted">{t("They won't be notified.")}</p>
          </FormDialog>
        </div>
      )}
    </li>
  );
}

export const adminWaitlistPage: Page = {
  path: PATH,
  enabledIf: hasWaitlist,
  section: {
    label: phrase('Waitlist'),
    group: 'joining',
    allow: listWaitlist.allow,
    tile: { label: phrase('On the waitlist'), count: 'waitlist' },
    hasPublicForm: true,
  },
  async view({ ctx, t, caller, query, c }) {
    const { status } = parseInput(listEntriesInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'waitlist', COLUMNS, (page) => listWaitlist(ctx, caller, { status, ...page }));
    const { items, next_cursor } = await listWaitlist(ctx, caller, { status, ...paginationFrom(query) });
    return (
      <ConsoleLayout title={t('Waitlist')} subtitle={t('Oldest first.')} headerActions={<ExportLink />}>
        <FilterForm>
          <Field
            name="status"
            label={t('Status')}
            value={status}
            choices={[
              ['waiting', t('Waiting')],
              ['invited', t('Invited')],
              ['declined', t('Declined')],
            ]}
          />
        </FilterForm>
        {items.length ? (
          <ul class="list">
            {items.map((entry) => (
              <EntryRow entry={entry} />
            ))}
          </ul>
        ) : (
          <EmptyState title={t('No requests found')}>
            {t('Visitors can request an invite at {url}.', { url: `${ctx.settings.PUBLIC_URL}/waitlist` })}
          </EmptyState>
        )}
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    async '/:id/invite'({ ctx, t, caller, param }) {
      const { id, email } = await inviteFromWaitlist(ctx, caller, param('id'), {});
      return ctx.sendsMail
        ? redirect(PATH, t("We're sending the invite to {email}.", { email: email ?? '' }))
        : redirect(`/invites/${id}`, t('Invite created.'));
    },
    async '/:id/decline'({ ctx, t, caller, param }) {
      await declineFromWaitlist(ctx, caller, param('id'));
      return redirect(PATH, t('Request declined.'));
    },
  },
};
