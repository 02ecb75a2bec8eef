import type { Child } from 'hono/jsx';
import { TURNSTILE_ORIGIN } from '../../http/guard.ts';
import { useScene } from '../scene.ts';
import { useField } from './form.tsx';

interface FieldProps {
  name: string;
  label: string;
  hint?: Child;
  value?: string | number | null;
  optional?: boolean;
  /** Makes it a list to choose from: each a value and its label. */
  choices?: (readonly [value: string, label: string])[];
  /** Makes it a box of that many lines. */
  rows?: number;
  [attribute: string]: unknown;
}

/** A labelled control. After a refusal it keeps what was typed, unless that was a password, and shows its error. */
export function Field({ name, label, hint, value, optional, choices, rows, ...attributes }: FieldProps) {
  const { t } = useScene();
  const { id, typed, failed, errors } = useField(name);
  const isSecret = attributes.type === 'password';
  const shown = failed && !attributes.readonly ? (isSecret ? undefined : typed) : value?.toString();
  const control = {
    id,
    name,
    required: !optional && !choices,
    'aria-invalid': errors && 'true',
    'aria-describedby': errors || hint ? `${id}-about` : undefined,
    ...attributes,
    ...(errors && { autofocus: true }),
  };
  return (
    <div class="field">
      <label for={id}>
        {label} {optional && <span class="muted small">{t('(optional)')}</span>}
      </label>
      {choices ? (
        <select {...control}>
          {choices.map(([choice, text]) => (
            <option value={choice} selected={choice === shown}>
              {text}
            </option>
          ))}
        </select>
      ) : rows ? (
        <textarea rows={rows} {...control}>
          {shown}
        </textarea>
      ) : (
        <input value={shown} {...control} />
      )}
      {(errors || hint) && (
        <p id={`${id}-about`} class={errors ? 'error' : 'muted small'}>
          {errors?.join(' ') ?? hint}
        </p>
      )}
    </div>
  );
}

/** For text that a phone must not correct or capitalise. */
export const VERBATIM = { autocapitalize: 'none', autocorrect: 'off', spellcheck: 'false' };

export function NameField({ value }: { value?: string }) {
  const { t } = useScene();
  const hint = t('3 to 20 letters, digits or underscores.');
  return <Field name="name" label={t('Username')} hint={hint} value={value} autocomplete="username" {...VERBATIM} />;
}

export function EmailField(props: Partial<FieldProps>) {
  const { t } = useScene();
  return <Field name="email" type="email" label={t('Email address')} autocomplete="email" {...props} />;
}

export function NewPasswordField({ label }: { label?: string }) {
  const { t } = useScene();
  const hint = t('At least 8 characters.');
  return (
    <Field
      name="password"
      type="password"
      label={label ?? t('Password')}
      hint={hint}
      autocomplete="new-password"
      minlength={8}
    />
  );
}

export function CurrentPasswordField() {
  const { t } = useScene();
  return (
    <Field name="current_password" type="password" label={t('Current password')} autocomplete="current-password" />
  );
}

export function ReasonField({ hint }: { hint?: string }) {
  const { t } = useScene();
  return (
    <Field
      name="reason"
      optional
      rows={2}
      label={t('Reason')}
      hint={hint ?? t("Saved in the audit log. The member won't see it.")}
      maxlength={500}
    />
  );
}

export function Checkbox({
  name,
  label,
  hint,
  checked,
}: {
  name: string;
  label: string;
  hint?: string;
  checked?: boolean;
}) {
  const { id, typed, failed } = useField(name);
  return (
    <div class="check">
      <input
        type="checkbox"
        id={id}
        name={name}
        checked={failed ? !!typed : checked}
        aria-describedby={hint && `${id}-about`}
      />
      <div>
        <label for={id}>{label}</label>
        {hint && (
          <p id={`${id}-about`} class="muted small">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

/** Turnstile's widget, where it is set up. */
export function Challenge() {
  const { ctx, t } = useScene();
  const key = ctx.settings.TURNSTILE_SITE_KEY;
  if (!key) return null;
  return (
    <div>
      <script src={`${TURNSTILE_ORIGIN}/turnstile/v0/api.js`} defer />
      <div class="cf-turnstile" data-sitekey={key} data-size="flexible" />
      <noscript>
        <p class="error">{t('Enable JavaScript to complete the CAPTCHA on this form.')}</p>
      </noscript>
    </div>
  );
}
