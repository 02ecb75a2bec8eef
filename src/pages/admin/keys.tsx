import { type ApiKey, apiKeyInput, createApiKey, listApiKeys, revokeApiKey } from '../../core/api-keys/manage.ts';
import { phrase } from '../../wording/translate.ts';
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
      confirm={t('Revoke key')}
      danger
    >
      <p class="muted">
        {t(
          'The key stops working immediately. So do the invites it created, except those created on behalf of a member.',
        )}
      </p>
    </Ask>
  );
}

export const keysPage: Page = {
  path: PATH,
  section: { label: phrase('API keys'), allow: listApiKeys.allow },
  async view({ ctx, t, caller, query }) {
    const { items, next_cursor } = await listApiKeys(ctx, caller, pageOf(query));
    const add = (
      <Ask
        action={PATH}
        label={t('New key')}
        look="primary"
        question={t('Create an API key')}
        confirm={t('Create key')}
      >
        <Field name="name" label={t('Name')} hint={t('Shown in the audit log.')} maxlength={64} />
        <Checkbox name="read_only" label={t('Read-only')} hint={t("The key can't make changes or see invite codes.")} />
      </Ask>
    );
    return (
      <Console title={t('API keys')} lead={t('API keys give your own application admin access.')} tools={add}>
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
          empty={<Empty title={t('No API keys yet')} />}
        />
        <Pager next={next_cursor} />
        <p class="small">
          <a href="/reference">{t('API reference')}</a>
        </p>
      </Console>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const { key } = await createApiKey(ctx, caller, form.parse(apiKeyInput, { read_only: form.has('read_only') }));
      return (
        <ShownOnce
          title={t('API key')}
          lead={t("Copy it now. You won't be able to see it again.")}
          secret={key}
          back={PATH}
        />
      );
    },
    async '/:id/revoke'({ ctx, t, caller, param }) {
      await revokeApiKey(ctx, caller, param('id'));
      return redirect(PATH, t('API key revoked.'));
    },
  },
};
