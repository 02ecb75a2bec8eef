import type { Child } from 'hono/jsx';
import type { ApplicationForm } from '../../core/features/applications/form.ts';
import { registerInput } from '../../core/flows/registration/input.ts';
import { joinOptionsInput, startJoiningWithPasskey } from '../../core/flows/registration/join-with-passkey.ts';
import { register } from '../../core/flows/registration/register.ts';
import { requiresDiscordLink } from '../../settings/discord.ts';
import type { PageResult } from '../page.ts';
import { type PageRequest, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { DisplayNameField, EmailField, NewPasswordField, UsernameField } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { HouseRules } from '../ui/house-rules.tsx';
import { asksForOptions, PasskeyButton } from '../ui/passkey-button.tsx';
import { RecoveryCodes } from '../ui/recovery-codes.tsx';
import { Step } from '../ui/step.tsx';
import { ApplicationFields, applicationFieldsFrom } from './application-fields.tsx';

/** The registration form, followed by the steps that come after registering. */
export function RegistrationForm({
  action,
  form,
  requiresApproval,
  emailHint,
  children,
}: {
  action: string;
  form: ApplicationForm;
  requiresApproval: boolean;
  emailHint?: string | null;
  children?: Child;
}) {
  const { ctx, t } = usePage();
  const nextSteps = [
    ctx.settings.REQUIRE_EMAIL_VERIFICATION && t('Confirm your email'),
    requiresApproval && requiresDiscordLink(ctx.settings) && t('Join us on Discord'),
    requiresApproval && t('Staff review your application'),
  ].filter((step) => step !== false);
  return (
    <>
      <Form action={action}>
        <UsernameField />
        <DisplayNameField />
        <EmailField hint={emailHint} />
        <NewPasswordField />
        <ApplicationFields form={form} />
        {children}
        <SubmitButton>{requiresApproval ? t('Apply to join') : t('Join')}</SubmitButton>
        <PasskeyButton optionsFromAction>{t('Use a passkey instead of a password')}</PasskeyButton>
      </Form>
      {nextSteps.length > 0 && (
        <div class="stack gap-medium divided">
          <h2 class="small">{t('What happens next')}</h2>
          <ol class="steps">
            {[...nextSteps, t('Log in')].map((title) => (
              <Step title={title} />
            ))}
          </ol>
        </div>
      )}
      {!form.require_rules_acceptance && <HouseRules />}
    </>
  );
}

export async function submitRegistration(
  { ctx, caller, c }: PageRequest,
  form: SubmittedForm,
  invite_code?: string,
): Promise<PageResult> {
  const fields = { invite_code, ...applicationFieldsFrom(form) };
  if (asksForOptions(form)) {
    // The options don't need an email, but registering will.
    const input = form.parse(joinOptionsInput, { ...fields, email: form.values.email ?? '' });
    // The same goes for the CAPTCHA, which is checked only if a token is given.
    return c.json(
      await startJoiningWithPasskey(ctx, caller, { ...input, turnstile_token: input.turnstile_token ?? '' }),
    );
  }
  const withPasskey = form.values.credential && { ...form.credential(), password: undefined };
  const { status_url, recovery_codes } = await register(
    ctx,
    caller,
    form.parse(registerInput, { ...fields, ...withPasskey }),
  );
  const statusPath = new URL(status_url).pathname;
  return recovery_codes ? <RecoveryCodes codes={recovery_codes} continueUrl={statusPath} /> : redirect(statusPath);
}
