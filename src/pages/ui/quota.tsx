import type { User } from '../../core/model/users/shapes.ts';
import { parseSize, type Quota } from '../../settings/quota.ts';
import { phrase } from '../../wording/translate.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Field } from './fields.tsx';

const RESOURCES = [
  ['bytes', phrase('Storage')],
  ['files', phrase('Files')],
  ['urls', phrase('Short URLs')],
] as const;
const UNITS = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];

function formatSize(bytes: number): string {
  const power = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}

export const hasUsage = ({ quota, usage }: User): boolean => !!quota || Object.values(usage).some(Boolean);

export function UsageBars({ user: { quota, usage } }: { user: User }) {
  const { t } = usePage();
  return (
    <div class="columns">
      {RESOURCES.map(([resource, label]) => {
        const limit = quota?.[`max_${resource}`];
        const format = (n: number) => (resource === 'bytes' ? formatSize(n) : n.toLocaleString('en'));
        return (
          <div class="stack gap-small">
            <p class="row space-between small">
              <strong>{t(label)}</strong>
              {limit === undefined
                ? t('{used}, no limit', { used: format(usage[resource]) })
                : t('{used} of {most}', { used: format(usage[resource]), most: format(limit) })}
            </p>
            {limit !== undefined && (
              <meter value={usage[resource]} max={limit} high={limit * 0.9} aria-label={t(label)} />
            )}
          </div>
        );
      })}
    </div>
  );
}

export function QuotaFields({ quota }: { quota?: Quota | null }) {
  const { t } = usePage();
  // Show the exact number of bytes if formatting would round it. Otherwise saving the form would change the quota.
  const bytes = quota?.max_bytes;
  const storageValue = bytes !== undefined && parseSize(formatSize(bytes)) === bytes ? formatSize(bytes) : bytes;
  return (
    <div class="columns">
      <Field name="quota.max_bytes" optional label={t('Storage')} placeholder="5 GB" value={storageValue} />
      <Field name="quota.max_files" optional label={t('Files')} type="number" min={0} value={quota?.max_files} />
      <Field name="quota.max_urls" optional label={t('Short URLs')} type="number" min={0} value={quota?.max_urls} />
    </div>
  );
}

/** Combines the `QuotaFields` into one `quota` for `form.parse`. If they are all empty, `quota` is `whenEmpty`. */
export function quotaFromForm(form: SubmittedForm, whenEmpty: object | undefined): Record<string, unknown> {
  const limits = RESOURCES.map(([resource]) => [`max_${resource}`, form.number(`quota.max_${resource}`)] as const);
  return {
    ...Object.fromEntries(limits.map(([name]) => [`quota.${name}`, undefined])),
    quota: limits.some(([, value]) => value !== undefined) ? Object.fromEntries(limits) : whenEmpty,
  };
}
