import { type ApiKey, createKey, keyInput, listKeys, revokeKey } from '../../core/api-keys/manage.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Badge, Empty, Pager, Since } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { Console, MemberLink, pageOf } from './console.tsx';
import { ShownOnce } from './shown-once.tsx';

const PATH = '/admin/keys';

function Revoke({ id, name }: ApiKey) {
  const { t } = useScene();
  return (
    <Ask
      action={`${PATH}/${id}/revoke`}
      label={t('Revoke')}
      question={t('Revoke {name}?', { name })}
      confirm={t('Revoke it')}
      danger
    >
      <p class="muted">{t('It stops working at once, and so do the invites that it made on its own.')}</p>
    </Ask>
  );
}

export const keysPage: Page = {
  path: PATH,
  async view({ ctx, t, actor, query }) {
    const { items, next_cursor } = await listKeys(ctx, actor, pageOf(query));
    const add = (
      <Ask
        action={PATH}
        label={t('New key')}
        look="primary"
        question={t('Make an API key')}
        confirm={t('Make the key')}
      >
        <Field name="name" label={t('Name')} hint={t('The audit log shows it.')} maxlength={64} />
        <Checkbox name="read_only" label={t('Read-only')} hint={t('It changes nothing, and sees no invite codes.')} />
      </Ask>
    );
    return (
      <Console title={t('API keys')} lead={t('A key lets your own application do what an admin can.')} tools={add}>
        <Table
          rows={items}
          columns={[
            [
              t('Name'),
              ({ name, read_only }) => (
                <>
                  {name} {read_only && <Badge>{t('Read-only')}</Badge>}
                </>
              ),
            ],
            [t('By'), ({ created_by }) => created_by && <MemberLink person={created_by} />],
            [t('When'), ({ created_at }) => <Since at={created_at} />],
            [t('Action'), (key) => <Revoke {...key} />],
          ]}
          empty={<Empty title={t('No keys yet')} />}
        />
        <Pager next={next_cursor} />
        <p class="small">
          <a href="/reference">{t('API reference')}</a>
        </p>
      </Console>
    );
  },
  actions: {
    async ''({ ctx, t, actor }, form) {
      const { key } = await createKey(ctx, actor, form.parse(keyInput, { read_only: form.has('read_only') }));
      return (
        <ShownOnce title={t('API key')} lead={t('Copy it now. It is not shown again.')} secret={key} back={PATH} />
      );
    },
    async '/:id/revoke'({ ctx, t, actor, param }) {
      await revokeKey(ctx, actor, param('id'));
      return redirect(PATH, t('The key is revoked.'));
    },
  },
};
