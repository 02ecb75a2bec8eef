import { listDeliveries, resendDelivery } from '../../core/webhooks/deliveries.ts';
import {
  createWebhook,
  deleteWebhook,
  getWebhook,
  listWebhooks,
  type Webhook,
  webhookInput,
} from '../../core/webhooks/manage.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { Empty, Pager, Since } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { Console, pageOf } from './console.tsx';
import { JobTable } from './jobs.tsx';
import { ShownOnce } from './shown-once.tsx';

const PATH = '/admin/webhooks';

function Add() {
  const { t } = useScene();
  return (
    <Ask action={PATH} label={t('New webhook')} look="primary" question={t('Add a webhook')} confirm={t('Add webhook')}>
      <Field name="url" type="url" label={t('URL')} placeholder="https://" />
      <Field
        name="events"
        optional
        label={t('Events')}
        hint={t('For example, user.approved, user.deleted. Leave empty for all events.')}
        {...VERBATIM}
      />
    </Ask>
  );
}

function Delete({ id }: Webhook) {
  const { t } = useScene();
  return (
    <Ask
      action={`${PATH}/${id}/delete`}
      label={t('Delete')}
      question={t('Delete this webhook?')}
      confirm={t('Delete permanently')}
      danger
    >
      <p class="muted">{t("Pending deliveries won't be sent.")}</p>
    </Ask>
  );
}

export const webhooksPage: Page = {
  path: PATH,
  section: { label: phrase('Webhooks'), allow: listWebhooks.allow },
  async view({ ctx, t, caller, query }) {
    const { items } = await listWebhooks(ctx, caller, pageOf(query));
    return (
      <Console
        title={t('Webhooks')}
        lead={t('Webhooks send signed event notifications to your own application.')}
        tools={<Add />}
      >
        <Table
          rows={items}
          columns={[
            [t('URL'), ({ id, url }) => <a href={`${PATH}/${id}`}>{url}</a>],
            [t('Events'), ({ events }) => events?.join(', ') ?? t('All')],
            [t('When'), ({ created_at }) => <Since at={created_at} />],
            [t('Action'), (webhook) => <Delete {...webhook} />],
          ]}
          empty={<Empty title={t('No webhooks yet')} />}
        />
      </Console>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const events = form.values.events?.match(/[^\s,]+/g);
      const { secret } = await createWebhook(ctx, caller, form.parse(webhookInput, { events }));
      return (
        <ShownOnce
          title={t('Signing secret')}
          lead={t("Copy it now. You won't be able to see it again.")}
          secret={secret}
          back={PATH}
        />
      );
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
    const [{ items, next_cursor }, webhook] = await Promise.all([
      listDeliveries(ctx, caller, param('id'), pageOf(query)),
      getWebhook(ctx, caller, param('id')),
    ]);
    return (
      <Console title={t('Deliveries')} lead={webhook.url}>
        <JobTable
          jobs={items}
          name={(job) => job.event_type}
          action={({ id }) => <Action action={`${PATH}/${param('id')}/${id}/resend`}>{t('Redeliver')}</Action>}
          empty={<Empty title={t('No deliveries')}>{t('Successful deliveries are listed for 1 week.')}</Empty>}
        />
        <Pager next={next_cursor} />
      </Console>
    );
  },
  actions: {
    async '/:delivery/resend'({ ctx, t, caller, param }) {
      await resendDelivery(ctx, caller, param('id'), param('delivery'));
      return redirect(`${PATH}/${param('id')}`, t('Resending the delivery.'));
    },
  },
};
