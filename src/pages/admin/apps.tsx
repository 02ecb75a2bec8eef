import { checkAllowed } from '../../core/engine/operations/check-allowed.ts';
import { appInput, presetOf } from '../../core/features/apps/input.ts';
import type { App } from '../../core/features/apps/manage.ts';
import { createApp, listApps } from '../../core/features/apps/manage.ts';
import { PRESETS } from '../../core/features/apps/presets.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import { listSigningKeys, rotateKeyInput, rotateSigningKey } from '../../core/features/oidc/signing-keys.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AppFields, appFieldsFrom, WhoMayUseIt } from './app-form.tsx';
import { AppWithNewSecret } from './app-instructions.tsx';
import { ConsoleLayout } from './console-layout.tsx';

const PATH = '/admin/apps';

function SigningKeys({ keys }: { keys: { active_at: Date }[] }) {
  const { ctx, t } = usePage();
  const [newest] = keys;
  if (!newest) return null;
  const rotate = (
    <FormDialog
      action={`${PATH}/rotate-key`}
      triggerLabel={t('Rotate key')}
      title={t('Make a new signing key?')}
      submitLabel={t('Make new key')}
    >
      <p class="muted">{t('It is published now and used after an hour, so no app notices.')}</p>
      <Checkbox
        name="immediately"
        label={t('The old key has leaked')}
        hint={t('The new key is used at once, and the old ones are removed. Some apps may refuse logins for an hour.')}
      />
    </FormDialog>
  );
  return (
    <Card title={t('Signing key')} aside={rotate}>
      <p class="muted">
        {newest.active_at.getTime() > ctx.now() ? t('A new key starts signing') : t('The current key started signing')}{' '}
        <RelativeTime at={newest.active_at} />.
      </p>
    </Card>
  );
}

function LogoutBadge({ backchannel_logout_uri }: App) {
  const { t } = usePage();
  return backchannel_logout_uri ? (
    <Badge tone="warn">{t('Ends sessions, but not its own keys')}</Badge>
  ) : (
    <Badge tone="warn">{t('Keeps its own sessions')}</Badge>
  );
}

export const appsPage: Page = {
  path: PATH,
  section: { label: phrase('Apps'), group: 'integrations', allow: listApps.allow },
  async view({ ctx, t, caller }) {
    const [apps, keys] = await Promise.all([listApps(ctx, caller), listSigningKeys(ctx, caller)]);
    return (
      <ConsoleLayout
        title={t('Apps')}
        subtitle={t('Members log in to these with their account here, through OpenID Connect.')}
      >
        <Table
          rows={apps}
          columns={[
            [t('App name'), ({ id, name }) => <a href={`${PATH}/${id}`}>{name}</a>],
            [t('Who may use it'), ({ groups }) => groups.join(', ') || t('Every member')],
            [t('When someone is suspended'), (app) => <LogoutBadge {...app} />],
          ]}
          empty={<EmptyState title={t('No apps yet')} />}
        />
        <Card title={t('Add an app')}>
          <div class="row">
            {Object.entries(PRESETS).map(([id, { name }]) => (
              <a class="button" href={`${PATH}/new?preset=${id}`}>
                {name}
              </a>
            ))}
            <a class="button" href={`${PATH}/new`}>
              {t('Another app')}
            </a>
          </div>
        </Card>
        <SigningKeys keys={keys} />
      </ConsoleLayout>
    );
  },
  actions: {
    async '/rotate-key'({ ctx, t, caller }, form) {
      await rotateSigningKey(ctx, caller, form.parse(rotateKeyInput, { immediately: form.isChecked('immediately') }));
      return redirect(PATH, t('A new signing key was made.'));
    },
  },
};

export const newAppPage: Page = {
  path: `${PATH}/new`,
  async view({ ctx, t, caller, query }) {
    const [groups] = await Promise.all([listGroupNames(ctx, caller), checkAllowed(ctx, caller, createApp.allow)]);
    const preset = presetOf(query.preset);
    return (
      <ConsoleLayout title={preset ? t('Add {app}', { app: preset.name }) : t('Add an app')}>
        <section class="card">
          <Form action={preset ? `${PATH}/new?preset=${query.preset}` : `${PATH}/new`}>
            {preset ? (
              <>
                <Field
                  name="url"
                  type="url"
                  label={t('URL')}
                  placeholder="https://"
                  hint={t('Where {app} runs.', { app: preset.name })}
                />
                <Field name="name" label={t('App name')} value={preset.name} maxlength={64} autocomplete="off" />
                <WhoMayUseIt groups={groups} />
              </>
            ) : (
              <AppFields groups={groups} />
            )}
            <div class="row">
              <SubmitButton>{t('Add app')}</SubmitButton>
            </div>
          </Form>
        </section>
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, caller, query: { preset } }, form) {
      const fields = preset
        ? { preset, groups: form.all('groups') }
        : { ...appFieldsFrom(form), public: form.isChecked('public') };
      return <AppWithNewSecret {...(await createApp(ctx, caller, form.parse(appInput, fields)))} />;
    },
  },
};
