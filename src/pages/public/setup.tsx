import { setUp, setUpInput, siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { setSessionCookies } from '../../http/session-cookies.ts';
import { type Page, redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { EmailField, Field, NewPasswordField, NO_AUTOCORRECT, UsernameField } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';

export const setupPage: Page = {
  path: '/setup',
  async view({ ctx, t, query }) {
    if (await siteIsSetUp(ctx)) {
      return (
        <CardPage
          title={t('{site} is set up')}
          subtitle={t('The setup link can only be used once.')}
          icon="check"
          tone="good"
        >
          <a class="button primary" href="/login">
            {t('Log in')}
          </a>
        </CardPage>
      );
    }
    return (
      <CardPage
        title={t('Set up {site}')}
        subtitle={t('Create the first admin account. Everyone else joins by invite.')}
      >
        <Form action="/setup">
          <Field
            name="setup_token"
            label={t('Setup token')}
            value={query.token ?? query.setup_token}
            autocomplete="off"
            {...NO_AUTOCORRECT}
          />
          <UsernameField />
          <EmailField />
          <NewPasswordField />
          <SubmitButton>{t('Create admin account')}</SubmitButton>
        </Form>
      </CardPage>
    );
  },
  actions: {
    async ''({ ctx, t, caller, c }, form) {
      setSessionCookies(c, (await setUp(ctx, caller, form.parse(setUpInput))).token);
      return redirect('/invites', t('Your admin account is ready. Now create your first invite.'));
    },
  },
};
