import type { Child } from 'hono/jsx';
import { randomToken } from '../../core/engine/secrets.ts';
import { type FailedForm, usePage } from '../page-context.ts';
import { createRenderContext } from '../render-context.ts';

const formContext = createRenderContext<{ id: string; failedForm?: FailedForm }>({ id: '' });

/** The element id of the form that posts to this action. */
export const formId = (action: string): string => action.replace(/\?.*/, '').replace(/\W+/g, '-').slice(1);

/** The failed submission, if it was this action that failed. */
export function useFailedForm(action: string): FailedForm | undefined {
  const { failedForm } = usePage();
  return failedForm?.action === action.replace(/\?.*/, '') ? failedForm : undefined;
}

/** The state of a field in the enclosing `Form`. */
export function useField(name: string): {
  id: string;
  submittedValue?: string;
  submittedValues: unknown[];
  failed: boolean;
  errors?: string[];
} {
  const { id, failedForm } = formContext.get();
  // A field that holds JSON also shows the errors of its parts.
  const errors = Object.entries(failedForm?.validation_errors?.field_errors ?? {}).flatMap(([field, messages]) =>
    field === name || field.startsWith(`${name}.`) ? messages : [],
  );
  return {
    id: `${id}-${name}`,
    submittedValue: failedForm?.values[name],
    submittedValues: failedForm?.data.getAll(name) ?? [],
    failed: !!failedForm,
    errors: errors.length ? errors : undefined,
  };
}

export function Form({ action, multipart, children }: { action: string; multipart?: boolean; children: Child }) {
  const { ctx } = usePage();
  return formContext.render(
    { id: formId(action), failedForm: useFailedForm(action) },
    <form method="post" action={action} id={formId(action)} enctype={multipart ? 'multipart/form-data' : undefined}>
      <input type="hidden" name="_once" value={randomToken(ctx, 12)} />
      {children}
    </form>,
  );
}

export const SubmitButton = ({ variant = 'primary', children }: { variant?: string; children: Child }) => (
  <button type="submit" class={variant}>
    {children}
  </button>
);

/** A button that posts to an action, with no other fields. */
export const ActionButton = ({
  action,
  variant = '',
  children,
}: {
  action: string;
  variant?: string;
  children: Child;
}) => (
  <Form action={action}>
    <SubmitButton variant={variant}>{children}</SubmitButton>
  </Form>
);
