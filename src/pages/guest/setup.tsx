import { setUp, setUpInput, siteIsSetUp } from '../../core/accounts/setup.ts';
import { keepSession } from '../../http/caller.ts';
import { type Page, redirect } from '../page.ts';
import { EmailField, Field, NameField, NewPasswordField, VERBATIM } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';

export const setupPage: Page = {
  path: '/setup',
  async view({ ctx, t, query }) {
    if (await siteIsSetUp(ctx)) {
      return (
        <Panel title={t('{site} is set up')} lead={t('The setup link can only be used once.')} icon="check" tone="good">
          <a class="button primary" href="/login">
            {t('Log in')}
          </a>
        </Panel>
      );
    }
    return (
      <Panel title={t('Set up {site}')} lead={t('Create the first admin account. Everyone else joins by invite.')}>
        <Form action="/setup">
          <Field
            name="setup_token"
            label={t('Setup token')}
            value={query.token ?? query.setup_token}
            autocomplete="off"
            {...VERBATIM}
          />
          <NameField />
          <EmailField />
          <NewPasswordField />
          <Submit>{t('Create admin account')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, t, caller, c }, form) {
      keepSession(c, (await setUp(ctx, caller, form.parse(setUpInput))).token);
      return redirect('/invites', t('Your admin account is ready. Now create your first invite.'));
    },
  },
};
