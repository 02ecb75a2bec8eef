import { usePage } from '../page-context.ts';
import { Checkbox, FieldErrors } from '../ui/fields.tsx';

/** Read the ticked ones with `form.all('groups')`. */
export function GroupCheckboxes({
  names,
  chosen = [],
  label,
  hint,
}: {
  names: string[];
  chosen?: string[];
  label?: string;
  hint?: string;
}) {
  const { t } = usePage();
  if (!names.length) return null;
  return (
    <fieldset>
      <legend>{label ?? t('Groups')}</legend>
      <div class="row">
        {names.map((name) => (
          <Checkbox name="groups" value={name} label={name} checked={chosen.includes(name)} />
        ))}
      </div>
      {hint && <p class="muted small">{hint}</p>}
      <FieldErrors name="groups" />
    </fieldset>
  );
}
