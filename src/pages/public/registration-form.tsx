import type { Child } from 'hono/jsx';
import { register } from '../../core/accounts/register.ts';
import { registerInput } from '../../core/accounts/register-input.ts';
import { type PageRequest, type Redirect, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmailField, NewPasswordField, UsernameField } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { HouseRules } from '../ui/house-rules.tsx';
import { Step } from '../ui/step.tsx';

/** The registration form, followed by the steps that come after registering. */
export function RegistrationForm({
  action,
  requiresApproval,
  emailHint,
  children,
}: {
  action: string;
  requiresApproval: boolean;
  emailHint?: string | null;
  children?: Child;
}) {
  const { ctx, t } = usePage();
  const nextSteps = [
    ctx.settings.REQUIRE_EMAIL_VERIFICATION && t('Confirm your email'),
    requiresApproval && ctx.requiresDiscordLink && t('Join us on Discord'),
    requiresApproval && t('Staff review your application'),
  ].filter((step) => step !== false);
  return (
    <>
      <Form action={action}>
        <UsernameField />
        <EmailField hint={emailHint} />
        <NewPasswordField />
        {children}
        <SubmitButton>{requiresApproval ? t('Apply to join') : t('Join')}</SubmitButton>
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
      <HouseRules />
    </>
  );
}

export async function submitRegistration(
  { ctx, caller }: PageRequest,
  form: SubmittedForm,
  invite_code?: string,
): Promise<Redirect> {
  const { status_url } = await register(ctx, caller, form.parse(registerInput, { invite_code }));
  return redirect(new URL(status_url).pathname);
}
