import type { Child } from 'hono/jsx';
import type { Tone } from './tone.ts';

export const Badge = ({ tone = 'plain', children }: { tone?: Tone; children: Child }) => (
  <span class={`badge ${tone}`}>{children}</span>
);
