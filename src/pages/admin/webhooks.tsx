import { listDeliveries, resendDelivery } from '../../core/features/webhooks/deliveries.ts';
import {
  createWebhook,
  deleteWebhook,
  enableWebhook,
  getWebhook,
  listWebhooks,
  type Webhook,
} from '../../core/features/webhooks/manage.ts';
import { listPausedDestinations } from '../../core/flows/reports/paused-destinations.ts';
import { webhookInput } from '../../core/flows/webhook-shapes.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { JobTable } from './jobs.tsx';
import { paginationFrom } from './lists.tsx';
import { NewSecret } from './new-secret.tsx';
import { PausedDestinations } from './paused-destinations.tsx';

const PATH = '/admin/webhooks';

function AddWebhookDialog() {
  const { t } = usePage();
  return (
    <FormDialog
      action={PATH}
      triggerLabel={t('New webhook')}
      triggerVariant="primary"
      title={t('Add a webhook')}
      submitLabel={t('Add webhook')}
    >
      <Field name="url" type="url" label={t('URL')} placeholder="https://" />
      <Field
        name="events"
        optional
        label={t('Events')}
        hint={t('For example, user.approved, user.deleted. Leave empty for all events.')}
        {...NO_AUTOCORRECT}
      />
    </FormDialog>
  );
}

function DeleteWebhookDialog({ id }: Webhook) {
  const { t } = usePage();
  return (
    <FormDialog
      action={`${PATH}/${id}/delete`}
      triggerLabel={t('Delete')}
      title={t('Delete this webhook?')}
      submitLabel={t('Delete permanently')}
      danger
    >
      <p class="muted">{t("Pending deliveries won't be sent.")}</p>
    </FormDialog>
  );
}

function EnableButton({ id, disabled }: Webhook) {
  const { t } = usePage();
  return disabled ? <ActionButton action={`${PATH}/${id}/enable`}>{t('Enable')}</ActionButton> : null;
}

export const webhooksPage: Page = {
  path: PATH,
  section: { label: phrase('Webhooks'), group: 'integrations', allow: listWebhooks.allow },
  async view({ ctx, t, caller, query }) {
    const { items } = await listWebhooks(ctx, caller, paginationFrom(query));
    return (
      <ConsoleLayout
        title={t('Webhooks')}
        subtitle={t('Webhooks send signed event notifications to your own application.')}
        headerActions={<AddWebhookDialog />}
      >
        <Table
          rows={items}
          columns={[
            [
              t('URL'),
              ({ id, url, disabled }) => (
                <>
                  <a href={`${PATH}/${id}`}>{url}</a> {disabled && <Badge tone="bad">{t('Disabled')}</Badge>}
                </>
              ),
            ],
            [t('Events'), ({ events }) => events?.join(', ') ?? t('All')],
            [t('When'), ({ created_at }) => <RelativeTime at={created_at} />],
            [
              t('Action'),
              (webhook) => (
                <div class="row">
                  <EnableButton {...webhook} />
                  <DeleteWebhookDialog {...webhook} />
                </div>
              ),
            ],
          ]}
          empty={<EmptyState title={t('No webhooks yet')} />}
        />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const events = form.values.events?.match(/[^\s,]+/g);
      const { secret } = await createWebhook(ctx, caller, form.parse(webhookInput, { events }));
      return (
        <NewSecret
          title={t('Signing secret')}
          subtitle={t("Copy it now. You won't be able to see it again.")}
          secret={secret}
          backUrl={PATH}
        />
      );
    },
    async '/:id/enable'({ ctx, t, caller, param }) {
      await enableWebhook(ctx, caller, param('id'));
      return redirect(PATH, t('Webhook enabled.'));
    },
    async '/:id/delete'({ ctx, t, caller, param }) {
      await deleteWebhook(ctx, caller, param('id'));
      return redirect(PATH, t('Webhook deleted.'));
    },
  },
};

export const deliveriesPage: Page = {
  path: `${PATH}/:id`,
  async view({ ctx, t, caller, query, param }) {
    const [{ items, next_cursor }, webhook, paused] = await Promise.all([
      listDeliveries(ctx, caller, param('id'), paginationFrom(query)),
      getWebhook(ctx, caller, param('id')),
      listPausedDestinations(ctx, caller),
    ]);
    return (
      <ConsoleLayout title={t('Deliveries')} subtitle={webhook.url} headerActions={<EnableButton {...webhook} />}>
        <PausedDestinations paused={paused.filter(({ name }) => name.endsWith(webhook.id))} />
        <JobTable
          jobs={items}
          name={(job) => job.event_type}
          action={({ id }) => (
            <ActionButton action={`${PATH}/${param('id')}/${id}/resend`}>{t('Redeliver')}</ActionButton>
          )}
          empty={
            <EmptyState title={t('No deliveries')}>{t('Successful deliveries are listed for 1 week.')}</EmptyState>
          }
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    async '/:delivery/resend'({ ctx, t, caller, param }) {
      await resendDelivery(ctx, caller, param('id'), param('delivery'));
      return redirect(`${PATH}/${param('id')}`, t('Resending the delivery.'));
    },
  },
};
