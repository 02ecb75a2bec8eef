import { confirmWaitlistEntry, previewWaitlistLink } from '../../core/features/waitlist/confirm.ts';
import { hasWaitlist } from '../../core/features/waitlist/enabled.ts';
import { joinInput, joinWaitlist } from '../../core/features/waitlist/join.ts';
import { type Page, redirect } from '../page.ts';
import { Captcha } from '../ui/captcha.tsx';
import { CardPage } from '../ui/card-page.tsx';
import { Checkbox, EmailField, Field } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { ConfirmEmailPrompt } from './confirm-email-prompt.tsx';
import { LoginLink } from './join-options.tsx';

export const waitlistPage: Page = {
  path: '/waitlist',
  enabledIf: hasWaitlist,
  async view({ t, query }) {
    if (query.step === 'mailed')
      return (
        <CardPage
          title={t('Check your email')}
          subtitle={t('We sent you a confirmation link. Open it to join the waitlist.')}
          icon="mail"
        />
      );
    if (query.step === 'done')
      return (
        <CardPage
          title={t('You are on the waitlist')}
          subtitle={t("If staff invite you, we'll send the invite to your email.")}
          icon="check"
          tone="good"
        />
      );
    return (
      <CardPage
        title={t('Request an invite to {site}')}
        subtitle={t('Staff review every request.')}
        footer={<LoginLink />}
      >
        <Form action="/waitlist">
          <EmailField />
          <Field name="message" optional rows={3} maxlength={500} label={t('About you')} />
          <Captcha />
          <SubmitButton>{t('Join the waitlist')}</SubmitButton>
        </Form>
      </CardPage>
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
  enabledIf: hasWaitlist,
  async view({ ctx, t, caller, query }) {
    const { used, message } = await previewWaitlistLink(ctx, caller, query.token ?? '');
    if (used) return redirect('/waitlist?step=done');
    return (
      <ConfirmEmailPrompt subtitle={t('Select Confirm to join the waitlist.')}>
        {message && (
          <>
            <p class="muted small">{t('Staff will read this message:')}</p>
            <blockquote>{message}</blockquote>
            <Checkbox name="without_message" label={t("I didn't write this, so leave it out")} />
          </>
        )}
      </ConfirmEmailPrompt>
    );
  },
  actions: {
    async ''({ ctx, caller, query }, form) {
      await confirmWaitlistEntry(ctx, caller, {
        token: query.token ?? '',
        without_message: form.isChecked('without_message'),
      });
      return redirect('/waitlist?step=done');
    },
  },
};
