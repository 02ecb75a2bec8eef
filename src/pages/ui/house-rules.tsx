import { usePage } from '../page-context.ts';

export function HouseRules() {
  const { ctx, t } = usePage();
  const rules = ctx.settings.HOUSE_RULES;
  if (!rules) return null;
  return (
    <details open>
      <summary>{t('House rules')}</summary>
      {/* Long rules scroll, which a keyboard must be able to do. */}
      <p class="prose rules muted small wrap" tabindex={0}>
        {rules}
      </p>
    </details>
  );
}
