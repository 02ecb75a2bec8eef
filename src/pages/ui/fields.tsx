import type { Child } from 'hono/jsx';
import { usePage } from '../page-context.ts';
import { useField } from './form.tsx';

interface FieldProps {
  name: string;
  label: string;
  hint?: Child;
  value?: string | number | null;
  optional?: boolean;
  /** Renders a `<select>` with these options. */
  choices?: (readonly [value: string, label: string])[];
  /** Renders a `<textarea>` with this many rows. */
  rows?: number;
  [attribute: string]: unknown;
}

/**
 * A form control with a label. After the form fails, it shows its error and keeps the submitted value, unless it is a
 * password.
 */
export function Field({ name, label, hint, value, optional, choices, rows, ...attributes }: FieldProps) {
  const { t } = usePage();
  const { id, submittedValue, failed, errors } = useField(name);
  const isPassword = attributes.type === 'password';
  const displayValue = failed && !attributes.readonly ? (isPassword ? undefined : submittedValue) : value?.toString();
  const controlProps = {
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
        <select {...controlProps}>
          {choices.map(([choice, text]) => (
            <option value={choice} selected={choice === displayValue}>
              {text}
            </option>
          ))}
        </select>
      ) : rows ? (
        <textarea rows={rows} {...controlProps}>
          {/* A browser drops a textarea's first line break. */}
          {displayValue?.replace(/^\r?\n/, '\n$&')}
        </textarea>
      ) : (
        <input value={displayValue} {...controlProps} />
      )}
      {(errors || hint) && (
        <p id={`${id}-about`} class={errors ? 'error' : 'muted small'}>
          {errors?.join(' ') ?? hint}
        </p>
      )}
    </div>
  );
}

/** The errors of a field that is not a `Field`, such as a group of checkboxes. */
export function FieldErrors({ name }: { name: string }) {
  const { errors } = useField(name);
  return errors ? <p class="error">{errors.join(' ')}</p> : null;
}

/** Attributes that stop phones from autocorrecting or capitalizing the input. */
export const NO_AUTOCORRECT = { autocapitalize: 'none', autocorrect: 'off', spellcheck: 'false' };

export function DisplayNameField({ value }: { value?: string | null }) {
  const { t } = usePage();
  return (
    <Field
      name="display_name"
      optional
      label={t('Display name')}
      hint={t('Your name in any script. It is shown beside your username, and apps use it.')}
      value={value}
      autocomplete="name"
      dir="auto"
    />
  );
}

export function UsernameField({ value }: { value?: string }) {
  const { t } = usePage();
  const hint = t('3 to 20 letters, digits or underscores.');
  return (
    <Field name="name" label={t('Username')} hint={hint} value={value} autocomplete="username" {...NO_AUTOCORRECT} />
  );
}

export function EmailField(props: Partial<FieldProps>) {
  const { t } = usePage();
  return <Field name="email" type="email" label={t('Email address')} autocomplete="email" {...props} />;
}

export function NewPasswordField({ label }: { label?: string }) {
  const { t } = usePage();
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

/** A password manager needs to know the account. */
export const UsernameHint = ({ username }: { username: string }) => (
  <input type="text" hidden value={username} autocomplete="username" />
);

/** Leave `username` out only if the form has a field for it. */
export function CurrentPasswordField({ username }: { username?: string }) {
  const { t } = usePage();
  return (
    <>
      {username && <UsernameHint username={username} />}
      <Field name="current_password" type="password" label={t('Current password')} autocomplete="current-password" />
    </>
  );
}

export function ReasonField({ hint }: { hint?: string }) {
  const { t } = usePage();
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

interface CheckboxProps {
  name: string;
  /** It tells apart checkboxes that share a name. */
  value?: string;
  label: string;
  hint?: string;
  checked?: boolean;
  required?: boolean;
}

export function Checkbox({ name, value, label, hint, checked, required }: CheckboxProps) {
  const { id: fieldId, submittedValues, failed, errors } = useField(name);
  const id = value ? `${fieldId}-${value}` : fieldId;
  const wasChecked = value ? submittedValues.includes(value) : submittedValues.some(Boolean);
  return (
    <div class="check">
      <input
        type="checkbox"
        id={id}
        name={name}
        value={value}
        checked={failed ? wasChecked && !(required && errors) : checked}
        required={required}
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
