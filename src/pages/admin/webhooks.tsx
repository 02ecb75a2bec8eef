import { listDeliveries, resendDelivery } from '../../core/webhooks/deliveries.ts';
import {
  createWebhook,
  deleteWebhook,
  findWebhook,
  listWebhooks,
  type Webhook,
  webhookInput,
} from '../../core/webhooks/manage.ts';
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
    <Ask action={PATH} label={t('New webhook')} look="primary" question={t('Add a webhook')} confirm={t('Add it')}>
      <Field name="url" type="url" label={t('Address')} placeholder="https://" />
      <Field
        name="events"
        optional
        label={t('Events')}
        hint={t('Such as user.approved, user.deleted. Blank is all.')}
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
      confirm={t('Delete for good')}
      danger
    >
      <p class="muted">{t('Deliveries that are still waiting are dropped.')}</p>
    </Ask>
  );
}

export const webhooksPage: Page = {
  path: PATH,
  async view({ ctx, t, actor, query }) {
    const { items } = await listWebhooks(ctx, actor, pageOf(query));
    return (
      <Console title={t('Webhooks')} lead={t('Signed news of each event, for your own application.')} tools={<Add />}>
        <Table
          rows={items}
          columns={[
            [t('Address'), ({ id, url }) => <a href={`${PATH}/${id}`}>{url}</a>],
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
    async ''({ ctx, t, actor }, form) {
      const events = form.values.events?.match(/[^\s,]+/g);
      const { secret } = await createWebhook(ctx, actor, form.parse(webhookInput, { events }));
      return (
        <ShownOnce
          title={t('Signing secret')}
          lead={t('Copy it now. It is not shown again.')}
          secret={secret}
          back={PATH}
        />
      );
    },
    async '/:id/delete'({ ctx, t, actor, param }) {
      await deleteWebhook(ctx, actor, param('id'));
      return redirect(PATH, t('The webhook is deleted.'));
    },
  },
};

export const deliveriesPage: Page = {
  path: `${PATH}/:id`,
  async view({ ctx, t, actor, query, param }) {
    const [{ items, next_cursor }, webhook] = await Promise.all([
      listDeliveries(ctx, actor, param('id'), pageOf(query)),
      findWebhook(ctx, param('id')),
    ]);
    return (
      <Console title={t('Deliveries')} lead={webhook?.url}>
        <JobTable
          jobs={items}
          name={(job) => job.event_type}
          action={({ id }) => <Action action={`${PATH}/${param('id')}/${id}/resend`}>{t('Send again')}</Action>}
          empty={<Empty title={t('No deliveries')}>{t('One that arrived is listed for a week.')}</Empty>}
        />
        <Pager next={next_cursor} />
      </Console>
    );
  },
  actions: {
    async '/:delivery/resend'({ ctx, t, actor, param }) {
      await resendDelivery(ctx, actor, param('id'), param('delivery'));
      return redirect(`${PATH}/${param('id')}`, t('It is on its way again.'));
    },
  },
};
