import type { Child } from 'hono/jsx';
import { usePage } from '../page-context.ts';

export function Step({ title, state, children }: { title: Child; state?: 'done' | 'current'; children?: Child }) {
  const { t } = usePage();
  return (
    <li class={state === 'done' ? 'done' : undefined} aria-current={state === 'current' ? 'step' : undefined}>
      <strong>
        {title}
        {state === 'done' && <span class="visually-hidden"> {t('(done)')}</span>}
      </strong>
      {children}
    </li>
  );
}
