import type { Child } from 'hono/jsx';

export const Card = ({ title, aside, children }: { title: string; aside?: Child; children: Child }) => (
  <section class="card">
    <div class="row space-between">
      <h2>{title}</h2>
      {aside}
    </div>
    {children}
  </section>
);
