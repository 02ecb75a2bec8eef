import { DAY } from '../../settings/duration.ts';
import { formatDuration, formatUtcTime } from '../../wording/time.ts';
import { usePage } from '../page-context.ts';

export const Time = ({ at }: { at: Date }) => <time datetime={at.toISOString()}>{formatUtcTime(at)}</time>;

/** "3 days ago" or "in 2 weeks", with the exact time on hover. */
export function RelativeTime({ at }: { at: Date }) {
  const { ctx, t } = usePage();
  const msFromNow = at.getTime() - ctx.now();
  const weeks = Math.round(Math.abs(msFromNow) / (7 * DAY));
  const wait = formatDuration(t, weeks > 3 ? weeks * 7 * DAY : Math.abs(msFromNow));
  return (
    <time datetime={at.toISOString()} title={formatUtcTime(at)}>
      {msFromNow > 0 ? t('in {wait}', { wait }) : t('{wait} ago', { wait })}
    </time>
  );
}
