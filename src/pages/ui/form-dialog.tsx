import type { Child } from 'hono/jsx';
import { usePage } from '../page-context.ts';
import { Form, formId, SubmitButton, useFailedForm } from './form.tsx';

interface FormDialogProps {
  action: string;
  /** The text of the button that opens the dialog. */
  triggerLabel: string;
  title: string;
  /** The text of the button that submits the form. Leave it out if the children have their own. */
  submitLabel?: string;
  danger?: boolean;
  /** The CSS class of the button that opens the dialog. By default it depends on `danger`. */
  triggerVariant?: string;
  children?: Child;
}

/**
 * A button that opens a form in a dialog. The dialog is a native popover, so it needs no JavaScript. After the form
 * fails, it is rendered open and inline, so that its errors are visible.
 */
export function FormDialog({
  action,
  triggerLabel,
  title,
  submitLabel,
  danger,
  triggerVariant,
  children,
}: FormDialogProps) {
  const { t } = usePage();
  const id = `${formId(action)}-dialog`;
  const isClosed = !useFailedForm(action);
  return (
    <>
      {isClosed && (
        <button type="button" class={triggerVariant ?? (danger ? 'danger' : undefined)} popovertarget={id}>
          {triggerLabel}
        </button>
      )}
      <div id={id} class="dialog" role="dialog" aria-label={title} popover={isClosed ? 'auto' : undefined}>
        <Form action={action}>
          <h2>{title}</h2>
          {children}
          <div class="row">
            {submitLabel && <SubmitButton variant={danger ? 'primary danger' : 'primary'}>{submitLabel}</SubmitButton>}
            {isClosed && (
              <button type="button" popovertarget={id} popovertargetaction="hide">
                {t('Go back')}
              </button>
            )}
          </div>
        </Form>
      </div>
    </>
  );
}
