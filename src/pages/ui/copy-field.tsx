import { usePage } from '../page-context.ts';

export function CopyButton({ text }: { text: string }) {
  const { t } = usePage();
  return (
    <button type="button" hidden data-copy={text} data-done={t('Copied')} aria-live="polite">
      {t('Copy')}
    </button>
  );
}

/** A read-only value with Copy and Share buttons. The script reveals each button only if the browser supports it. */
export function CopyField({ label, value, shareTitle }: { label: string; value: string; shareTitle?: string }) {
  const { t } = usePage();
  return (
    <div class="input-group">
      <input class="mono" readonly value={value} aria-label={label} />
      <CopyButton text={value} />
      {shareTitle && (
        <button type="button" hidden data-share={value} data-title={shareTitle}>
          {t('Share')}
        </button>
      )}
    </div>
  );
}
