import type { Child } from 'hono/jsx';

export const EmptyState = ({ title, children }: { title: string; children?: Child }) => (
  <p class="empty">
    <strong>{title}</strong> {children}
  </p>
);
