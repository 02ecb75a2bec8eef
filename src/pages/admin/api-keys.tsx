import {
  type ApiKey,
  apiKeyInput,
  createApiKey,
  listApiKeys,
  revokeApiKey,
} from '../../core/features/api-keys/manage.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { paginationFrom } from './lists.tsx';
import { MemberLink } from './member-labels.tsx';
import { NewSecret } from './new-secret.tsx';

const PATH = '/admin/keys';

function RevokeKeyDialog({ id, name }: ApiKey) {
  const { t } = usePage();
  return (
    <FormDialog
      action={`${PATH}/${id}/revoke`}
      triggerLabel={t('Revoke')}
      title={t('Revoke {name}?', { name })}
      submitLabel={t('Revoke key')}
      danger
    >
      <p class="muted">
        {t(
          'The key stops working immediately. So do the invites it created, except those created on behalf of a member.',
        )}
      </p>
    </FormDialog>
  );
}

export const apiKeysPage: Page = {
  path: PATH,
  section: { label: phrase('API keys'), group: 'integrations', allow: listApiKeys.allow },
  async view({ ctx, t, caller, query }) {
    const { items, next_cursor } = await listApiKeys(ctx, caller, paginationFrom(query));
    const createKeyDialog = (
      <FormDialog
        action={PATH}
        triggerLabel={t('New key')}
        triggerVariant="primary"
        title={t('Create an API key')}
        submitLabel={t('Create key')}
      >
        <Field name="name" label={t('Name')} hint={t('Shown in the audit log.')} maxlength={64} />
        <Field
          name="expires_at"
          type="datetime-local"
          optional
          label={t('Expires at (UTC)')}
          hint={t('The invites that the key created stop working when it expires.')}
        />
        <Checkbox name="read_only" label={t('Read-only')} hint={t("The key can't make changes or see invite codes.")} />
      </FormDialog>
    );
    return (
      <ConsoleLayout
        title={t('API keys')}
        subtitle={t('API keys give your own application admin access.')}
        headerActions={createKeyDialog}
      >
        <Table
          rows={items}
          columns={[
            [
              t('Name'),
              ({ name, read_only, expires_at }) => (
                <>
                  {name} {read_only && <Badge>{t('Read-only')}</Badge>}{' '}
                  {expires_at && expires_at.getTime() <= ctx.now() && <Badge tone="bad">{t('Expired')}</Badge>}
                </>
              ),
            ],
            [t('By'), ({ created_by }) => created_by && <MemberLink person={created_by} />],
            [t('When'), ({ created_at }) => <RelativeTime at={created_at} />],
            [t('Hour of last use'), ({ last_used_at }) => (last_used_at ? <Time at={last_used_at} /> : t('Never'))],
            [t('Expires'), ({ expires_at }) => (expires_at ? <RelativeTime at={expires_at} /> : t('Never'))],
            [t('Action'), (key) => <RevokeKeyDialog {...key} />],
          ]}
          empty={<EmptyState title={t('No API keys yet')} />}
        />
        <Pagination nextCursor={next_cursor} />
        <p class="small">
          <a href="/reference">{t('API reference')}</a>
        </p>
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const { key } = await createApiKey(
        ctx,
        caller,
        form.parse(apiKeyInput, { read_only: form.isChecked('read_only'), expires_at: form.timestamp('expires_at') }),
      );
      return (
        <NewSecret
          title={t('API key')}
          subtitle={t("Copy it now. You won't be able to see it again.")}
          secret={key}
          backUrl={PATH}
        />
      );
    },
    async '/:id/revoke'({ ctx, t, caller, param }) {
      await revokeApiKey(ctx, caller, param('id'));
      return redirect(PATH, t('API key revoked.'));
    },
  },
};
