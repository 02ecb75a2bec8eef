import { usePage } from '../page-context.ts';

export function HouseRules() {
  const { ctx, t } = usePage();
  const rules = ctx.settings.HOUSE_RULES;
  if (!rules) return null;
  return (
    <details open>
      <summary>{t('House rules')}</summary>
      <p class="prose muted small">{rules.replaceAll('\\n', '\n')}</p>
    </details>
  );
}
