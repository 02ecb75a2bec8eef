import type { Child } from 'hono/jsx';
import { register } from '../../core/accounts/register.ts';
import { registerInput } from '../../core/accounts/register-input.ts';
import { type Posted, type Redirect, redirect, type Visit } from '../page.ts';
import { useScene } from '../scene.ts';
import { EmailField, NameField, NewPasswordField } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Step } from '../ui/parts.tsx';

export function HouseRules() {
  const { ctx, t } = useScene();
  const rules = ctx.settings.HOUSE_RULES;
  if (!rules) return null;
  return (
    <details open>
      <summary>{t('House rules')}</summary>
      <p class="prose muted small">{rules.replaceAll('\\n', '\n')}</p>
    </details>
  );
}

/** The registration form, and what follows it. */
export function JoinForm({
  action,
  reviewed,
  hint,
  children,
}: {
  action: string;
  reviewed: boolean;
  hint?: string | null;
  children?: Child;
}) {
  const { ctx, t } = useScene();
  const ahead = [
    ctx.settings.REQUIRE_EMAIL_VERIFICATION && t('Confirm your email'),
    reviewed && ctx.requiresDiscordLink && t('Join us on Discord'),
    reviewed && t('Staff review your application'),
  ].filter((step) => step !== false);
  return (
    <>
      <Form action={action}>
        <NameField />
        <EmailField hint={hint} />
        <NewPasswordField />
        {children}
        <Submit>{reviewed ? t('Apply to join') : t('Join')}</Submit>
      </Form>
      {ahead.length > 0 && (
        <div class="stack snug apart">
          <h2 class="small">{t('What happens next')}</h2>
          <ol class="steps">
            {[...ahead, t('Log in')].map((title) => (
              <Step title={title} />
            ))}
          </ol>
        </div>
      )}
      <HouseRules />
    </>
  );
}

export async function apply({ ctx, caller }: Visit, form: Posted, invite_code?: string): Promise<Redirect> {
  const { status_url } = await register(ctx, caller, form.parse(registerInput, { invite_code }));
  return redirect(new URL(status_url).pathname);
}
