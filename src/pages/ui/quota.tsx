import type { User } from '../../core/accounts/shapes.ts';
import { parseSize, type Quota } from '../../settings/quota.ts';
import { phrase } from '../../wording/translate.ts';
import type { Posted } from '../page.ts';
import { useScene } from '../scene.ts';
import { Field } from './fields.tsx';

const KINDS = [
  ['bytes', phrase('Storage')],
  ['files', phrase('Files')],
  ['urls', phrase('Short URLs')],
] as const;
const UNITS = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];

function size(bytes: number): string {
  const power = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}

export const hasUsage = ({ quota, usage }: User): boolean => !!quota || Object.values(usage).some(Boolean);

export function UsageBars({ user: { quota, usage } }: { user: User }) {
  const { t } = useScene();
  return (
    <div class="columns">
      {KINDS.map(([kind, label]) => {
        const most = quota?.[`max_${kind}`];
        const show = (n: number) => (kind === 'bytes' ? size(n) : n.toLocaleString('en'));
        return (
          <div class="stack tight">
            <p class="row spread small">
              <strong>{t(label)}</strong>
              {most === undefined
                ? t('{used}, no limit', { used: show(usage[kind]) })
                : t('{used} of {most}', { used: show(usage[kind]), most: show(most) })}
            </p>
            {most !== undefined && <meter value={usage[kind]} max={most} high={most * 0.9} aria-label={t(label)} />}
          </div>
        );
      })}
    </div>
  );
}

export function QuotaFields({ quota }: { quota?: Quota | null }) {
  const { t } = useScene();
  // Rounded for reading, a size would be saved back as another.
  const bytes = quota?.max_bytes;
  const shown = bytes !== undefined && parseSize(size(bytes)) === bytes ? size(bytes) : bytes;
  return (
    <div class="columns">
      <Field name="quota.max_bytes" optional label={t('Storage')} placeholder="5 GB" value={shown} />
      <Field name="quota.max_files" optional label={t('Files')} type="number" min={0} value={quota?.max_files} />
      <Field name="quota.max_urls" optional label={t('Short URLs')} type="number" min={0} value={quota?.max_urls} />
    </div>
  );
}

/** For `form.parse`: those fields as one `quota`, or as `blank` when none is filled in. */
export function postedQuota(form: Posted, blank: object | undefined): Record<string, unknown> {
  const given = KINDS.map(([kind]) => [`max_${kind}`, form.number(`quota.max_${kind}`)] as const);
  return {
    ...Object.fromEntries(given.map(([name]) => [`quota.${name}`, undefined])),
    quota: given.some(([, value]) => value !== undefined) ? Object.fromEntries(given) : blank,
  };
}
