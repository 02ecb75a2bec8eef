import type { Child } from 'hono/jsx';
import { DAY } from '../../settings/duration.ts';
import { formatDuration, formatUtcTime } from '../../wording/time.ts';
import { useScene } from '../scene.ts';
import type { Tone } from './panel.tsx';

export const Badge = ({ tone = 'plain', children }: { tone?: Tone; children: Child }) => (
  <span class={`badge ${tone}`}>{children}</span>
);

export const Time = ({ at }: { at: Date }) => <time datetime={at.toISOString()}>{formatUtcTime(at)}</time>;

/** "3 days ago" or "in 2 weeks", with the exact time on hover. */
export function Since({ at }: { at: Date }) {
  const { ctx, t } = useScene();
  const ahead = at.getTime() - ctx.now();
  const weeks = Math.round(Math.abs(ahead) / (7 * DAY));
  const wait = formatDuration(t, weeks > 3 ? weeks * 7 * DAY : Math.abs(ahead));
  return (
    <time datetime={at.toISOString()} title={formatUtcTime(at)}>
      {ahead > 0 ? t('in {wait}', { wait }) : t('{wait} ago', { wait })}
    </time>
  );
}

export const Empty = ({ title, children }: { title: string; children?: Child }) => (
  <p class="empty">
    <strong>{title}</strong> {children}
  </p>
);

export const Heading = ({ title, lead, children }: { title: string; lead?: Child; children?: Child }) => (
  <div class="row spread">
    <div class="stack tight">
      <h1>{title}</h1>
      {lead && <p class="muted">{lead}</p>}
    </div>
    {children && <div class="row">{children}</div>}
  </div>
);

export function Step({ title, state, children }: { title: Child; state?: 'done' | 'current'; children?: Child }) {
  const { t } = useScene();
  return (
    <li class={state === 'done' ? 'done' : undefined} aria-current={state === 'current' ? 'step' : undefined}>
      <strong>
        {title}
        {state === 'done' && <span class="unseen"> {t('(done)')}</span>}
      </strong>
      {children}
    </li>
  );
}

export function Pager({ next }: { next: string | null }) {
  const { t, url, here } = useScene();
  const at = (cursor: string | null) => {
    const query = new URLSearchParams(url.search);
    if (cursor) query.set('cursor', cursor);
    else query.delete('cursor');
    return `${here.split('?')[0]}?${query}`;
  };
  const isLater = url.searchParams.has('cursor');
  if (!next && !isLater) return null;
  return (
    <nav class="row" aria-label={t('Pages')}>
      {isLater && (
        <a class="button" href={at(null)}>
          {t('First page')}
        </a>
      )}
      {next && (
        <a class="button" href={at(next)} rel="next">
          {t('Next page')}
        </a>
      )}
    </nav>
  );
}

/** Its buttons stay hidden until the script finds that they would work. */
export function Copyable({ label, value, shareAs }: { label: string; value: string; shareAs?: string }) {
  const { t } = useScene();
  return (
    <div class="joined">
      <input class="mono" readonly value={value} aria-label={label} />
      <button type="button" hidden data-copy={value} data-done={t('Copied')} aria-live="polite">
        {t('Copy')}
      </button>
      {shareAs && (
        <button type="button" hidden data-share={value} data-title={shareAs}>
          {t('Share')}
        </button>
      )}
    </div>
  );
}

export const Card = ({ title, aside, children }: { title: string; aside?: Child; children: Child }) => (
  <section class="card">
    <div class="row spread">
      <h2>{title}</h2>
      {aside}
    </div>
    {children}
  </section>
);

/** Labelled values. One with no value is left out. */
export const Facts = ({ facts }: { facts: [label: string, value: Child][] }) => (
  <dl>
    {facts.map(
      ([label, value]) =>
        (value || value === 0) && (
          <>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </>
        ),
    )}
  </dl>
);
