import type { Child } from 'hono/jsx';
import { randomToken } from '../../core/secrets.ts';
import { ambient } from '../ambient.ts';
import { type Failure, useScene } from '../scene.ts';

const currentForm = ambient<{ id: string; failure?: Failure }>({ id: '' });

/** An element id, from an action's path. */
export const idFor = (action: string): string => action.replace(/\?.*/, '').replace(/\W+/g, '-').slice(1);

export function useFailureOf(action: string): Failure | undefined {
  const { failure } = useScene();
  return failure?.action === action.replace(/\?.*/, '') ? failure : undefined;
}

/** The state of one field in the form around it. */
export function useField(name: string): { id: string; typed?: string; failed: boolean; errors?: string[] } {
  const { id, failure } = currentForm.get();
  return {
    id: `${id}-${name}`,
    typed: failure?.values[name],
    failed: !!failure,
    errors: failure?.validation_errors?.field_errors[name],
  };
}

export function Form({ action, files, children }: { action: string; files?: boolean; children: Child }) {
  const { ctx } = useScene();
  return currentForm.render(
    { id: idFor(action), failure: useFailureOf(action) },
    <form method="post" action={action} id={idFor(action)} enctype={files ? 'multipart/form-data' : undefined}>
      <input type="hidden" name="_once" value={randomToken(ctx, 12)} />
      {children}
    </form>,
  );
}

export const Submit = ({ look = 'primary', children }: { look?: string; children: Child }) => (
  <button type="submit" class={look}>
    {children}
  </button>
);

/** A form that is only a button. */
export const Action = ({ action, look = '', children }: { action: string; look?: string; children: Child }) => (
  <Form action={action}>
    <Submit look={look}>{children}</Submit>
  </Form>
);
