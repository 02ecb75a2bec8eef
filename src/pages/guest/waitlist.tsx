import { confirmWaitlistEntry, joinInput, joinWaitlist } from '../../core/waitlist/join.ts';
import { type Page, redirect } from '../page.ts';
import { Challenge, EmailField, Field } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { ConfirmLink } from './confirm-link.tsx';
import { LoginHint } from './home.tsx';

export const waitlistPage: Page = {
  path: '/waitlist',
  async view({ t, query }) {
    if (query.step === 'mailed')
      return (
        <Panel
          title={t('Check your email')}
          lead={t('We sent you a confirmation link. Open it to join the waitlist.')}
          icon="mail"
        />
      );
    if (query.step === 'done')
      return (
        <Panel
          title={t('You are on the waitlist')}
          lead={t("If staff invite you, we'll send the invite to your email.")}
          icon="check"
          tone="good"
        />
      );
    return (
      <Panel title={t('Request an invite to {site}')} lead={t('Staff review every request.')} footer={<LoginHint />}>
        <Form action="/waitlist">
          <EmailField />
          <Field name="message" optional rows={3} maxlength={500} label={t('About you')} />
          <Challenge />
          <Submit>{t('Join the waitlist')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, caller }, form) {
      await joinWaitlist(ctx, caller, form.parse(joinInput));
      return redirect(`/waitlist?step=${ctx.sendsMail ? 'mailed' : 'done'}`);
    },
  },
};

export const waitlistConfirmPage: Page = {
  path: '/waitlist/confirm',
  view: async ({ t }) => <ConfirmLink lead={t('Select Confirm to join the waitlist.')} />,
  actions: {
    async ''({ ctx, caller, query }) {
      await confirmWaitlistEntry(ctx, caller, query.token ?? '');
      return redirect('/waitlist?step=done');
    },
  },
};
