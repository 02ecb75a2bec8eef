import type { Child } from 'hono/jsx';
import { useScene } from '../scene.ts';
import { Form, idFor, Submit, useFailureOf } from './form.tsx';

interface AskProps {
  action: string;
  /** On the button that opens the question. */
  label: string;
  question: string;
  /** On the button that answers yes. */
  confirm: string;
  danger?: boolean;
  /** The opening button's class, if it should not follow from `danger`. */
  look?: string;
  children?: Child;
}

/** A button that asks before it acts. It is a popover, which needs no script. Once refused, it stays open in the page. */
export function Ask({ action, label, question, confirm, danger, look, children }: AskProps) {
  const { t } = useScene();
  const id = `${idFor(action)}-dialog`;
  const isClosed = !useFailureOf(action);
  return (
    <>
      {isClosed && (
        <button type="button" class={look ?? (danger ? 'danger' : undefined)} popovertarget={id}>
          {label}
        </button>
      )}
      <div id={id} class="dialog" role="dialog" aria-label={question} popover={isClosed ? 'auto' : undefined}>
        <Form action={action}>
          <h2>{question}</h2>
          {children}
          <div class="row">
            <Submit look={danger ? 'primary danger' : 'primary'}>{confirm}</Submit>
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
