import {
  declineFromWaitlist,
  inviteFromWaitlist,
  listEntriesInput,
  listWaitlist,
  type WaitlistEntry,
} from '../../core/waitlist/decide.ts';
import { parseInput } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { Empty, Pager, Since } from '../ui/parts.tsx';
import { Console, ExportLink, Filters, pageOf } from './console.tsx';

const PATH = '/admin/waitlist';
const COLUMNS = columnsFor('id', 'email', 'message', 'status', 'created_at');

function EntryRow({ entry: { id, email, message, status, created_at } }: { entry: WaitlistEntry }) {
  const { t } = useScene();
  return (
    <li class="row spread">
      <div class="stack tight grow">
        <strong>{email}</strong>
        <p class="muted small">
          {t('Requested')} <Since at={created_at} />
        </p>
        {message && <blockquote>{message}</blockquote>}
      </div>
      {status === 'waiting' && (
        <div class="row">
          <Action action={`${PATH}/${id}/invite`} look="primary">
            {t('Invite')}
          </Action>
          <Ask
            action={`${PATH}/${id}/decline`}
            label={t('Decline')}
            question={t('Decline {email}?', { email })}
            confirm={t('Yes, decline')}
            danger
          >
            <p class="muted">{t("They won't be notified.")}</p>
          </Ask>
        </div>
      )}
    </li>
  );
}

export const waitingPage: Page = {
  path: PATH,
  section: {
    label: phrase('Waitlist'),
    allow: listWaitlist.allow,
    tile: { label: phrase('On the waitlist'), count: 'waitlist' },
  },
  async view({ ctx, t, caller, query, c }) {
    const { status } = parseInput(listEntriesInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'waitlist', COLUMNS, (page) => listWaitlist(ctx, caller, { status, ...page }));
    const { items, next_cursor } = await listWaitlist(ctx, caller, { status, ...pageOf(query) });
    return (
      <Console title={t('Waitlist')} lead={t('Oldest first.')} tools={<ExportLink />}>
        <Filters>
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
        </Filters>
        {items.length ? (
          <ul class="list">
            {items.map((entry) => (
              <EntryRow entry={entry} />
            ))}
          </ul>
        ) : (
          <Empty title={t('No requests found')}>
            {t('Visitors can request an invite at {url}.', { url: `${ctx.settings.PUBLIC_URL}/waitlist` })}
          </Empty>
        )}
        <Pager next={next_cursor} />
      </Console>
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
