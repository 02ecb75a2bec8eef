import type { Child } from 'hono/jsx';
import { Layout } from './layout.tsx';
import type { Tone } from './tone.ts';

const ICONS = {
  check: 'm5 12.5 4.5 4.500L19 7',
  clock: 'M12 7v5l3 2m6-2a9 9 0 1 1-18 0 9 9 0 0 1 18 0',
  cross: 'm7 7 10 10M17 7 7 17',
  lock: 'M8 11V8a4 4 0 0 1 8 0v3M6 11h12v9H6z',
  mail: 'M3 6h18v12H3zm0 1 9 7 9-7',
  question: 'M9 9a3 3 0 1 1 4.5 2.600C12.5 12.2 12 12.8 12 14m0 4v.01',
};
export type Icon = keyof typeof ICONS;

interface CardPageProps {
  title: string;
  subtitle?: Child;
  icon?: Icon;
  /** If set, the first letter of this name is shown instead of the icon. */
  avatarName?: string;
  tone?: Tone;
  footer?: Child;
  children?: Child;
}

/** A page with a single centered card, for a form or a message. */
export const CardPage = ({ title, subtitle, icon, avatarName, tone = 'accent', footer, children }: CardPageProps) => (
  <Layout title={title} description={typeof subtitle === 'string' ? subtitle : undefined}>
    <div class="card">
      <div class="stack hero">
        {(avatarName || icon) && (
          <span class={`icon-badge ${tone}`} aria-hidden="true">
            {avatarName?.[0] ?? (
              <svg viewBox="0 0 24 24" aria-hidden="true">
                <path d={icon && ICONS[icon]} />
              </svg>
            )}
          </span>
        )}
        <h1>{title}</h1>
        {subtitle && <p class="muted">{subtitle}</p>}
      </div>
      {children}
    </div>
    {footer && <p class="center muted small">{footer}</p>}
  </Layout>
);
