import type { Child } from 'hono/jsx';

export const PageHeading = ({ title, subtitle, children }: { title: string; subtitle?: Child; children?: Child }) => (
  <div class="row space-between">
    <div class="stack gap-small">
      <h1>{title}</h1>
      {subtitle && <p class="muted">{subtitle}</p>}
    </div>
    {children && <div class="row">{children}</div>}
  </div>
);
