// The forms for settings. Each field says whether it overrides the deployed value, and can go back to it.

import { checkAllowed } from '../../core/engine/operations/check-allowed.ts';
import { sha256 } from '../../core/engine/secrets.ts';
import type { ConsoleSetting, SettingValues, SiteSettings } from '../../core/features/site-settings/shapes.ts';
import { siteSettingsInput, toSettingValues } from '../../core/features/site-settings/shapes.ts';
import { updateSiteSettings } from '../../core/flows/settings/manage.ts';
import { parseInput } from '../../refusal.ts';
import { SECOND, toDurationText } from '../../settings/duration.ts';
import { formatDuration } from '../../wording/time.ts';
import type { Translate } from '../../wording/translate.ts';
import type { PageRequest } from '../page.ts';
import { type Redirect, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';

type FieldName = Exclude<ConsoleSetting, 'questions' | 'logo_url'>;

const DURATIONS: ConsoleSetting[] = ['referral_hold', 'min_account_age', 'invite_schedule'];

/** A setting as its field holds it. An unticked checkbox is empty. */
function toFieldText(values: SettingValues, name: FieldName): string {
  const value = values[name];
  if (DURATIONS.includes(name))
    return [value]
      .flat()
      .map((seconds) => toDurationText(Number(seconds) * SECOND))
      .join();
  return value === true ? 'on' : value === false ? '' : String(value ?? '');
}

function fromFieldText(form: SubmittedForm, name: FieldName, deployed: SettingValues): unknown {
  if (DURATIONS.includes(name)) return form.duration(name) ?? '';
  if (typeof deployed[name] === 'boolean') return form.isChecked(name);
  return (typeof deployed[name] === 'number' ? form.number(name) : form.values[name]) ?? '';
}

const RESET_FORM = 'reset-setting';

/** Every page that has an `OverrideNote` has one of these, and `resetSetting` as the action. */
export const ResetForm = ({ action }: { action: string }) => (
  <form id={RESET_FORM} method="post" action={action} hidden />
);

export const resetSetting =
  (path: string) =>
  async ({ ctx, t, caller }: PageRequest, form: SubmittedForm): Promise<Redirect> => {
    await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, { [form.values.setting ?? '']: null }));
    return redirect(path, t('The deployed value applies again.'));
  };

/** It is empty for a value that is too long for a button. */
function describeBriefly(t: Translate, values: SettingValues, name: ConsoleSetting): string {
  const value = values[name];
  if (typeof value === 'boolean') return value ? t('On') : t('Off');
  if (name === 'questions' || name === 'logo_url' || name === 'house_rules') return '';
  if (name !== 'invite_schedule') return toFieldText(values, name);
  return values.invite_schedule.map((wait) => (wait ? formatDuration(t, wait * SECOND) : t('Immediately'))).join(', ');
}

export function OverrideNote({ settings, name }: { settings: SiteSettings; name: ConsoleSetting }) {
  const { ctx, t } = usePage();
  if (!settings.overridden.includes(name)) return null;
  const text = describeBriefly(t, toSettingValues(ctx.liveSettings.deployed), name);
  return (
    <div class="row small">
      <Badge tone="accent">{t('Overridden')}</Badge>
      <button type="submit" class="quiet" form={RESET_FORM} name="setting" value={name}>
        {text ? t('Use the deployed value: {value}', { value: text }) : t('Use the deployed value')}
      </button>
    </div>
  );
}

interface SettingFieldProps {
  settings: SiteSettings;
  name: FieldName;
  label: string;
  hint?: string;
  [attribute: string]: unknown;
}

export function SettingField({ settings, ...props }: SettingFieldProps) {
  const { name, label, hint } = props;
  const [value, text] = [settings[name], toFieldText(settings, name)];
  return (
    <div class="stack gap-small">
      {typeof value === 'boolean' ? (
        <Checkbox name={name} label={label} hint={hint} checked={value} />
      ) : (
        <Field {...props} value={text} />
      )}
      <input type="hidden" name={`shown_${name}`} value={fingerprint(text)} />
      <OverrideNote settings={settings} name={name} />
    </div>
  );
}

const fingerprint = (text: string): string => sha256(text.replaceAll('\r\n', '\n')).slice(0, 8);

/**
 * Saves the fields that the admin has edited, so that the form doesn't undo what another admin changed after it was
 * opened. A field that is put back to its deployed value stops overriding it.
 */
export async function saveSettings(
  { ctx, caller }: PageRequest,
  form: SubmittedForm,
  names: FieldName[],
  more: Record<string, unknown> = {},
): Promise<void> {
  const deployed = toSettingValues(ctx.liveSettings.deployed);
  const edited = names.flatMap((name) => {
    const typed = fingerprint(form.values[name] ?? '');
    const isLeftOut = !form.data.has(name) && typeof deployed[name] !== 'boolean';
    if (isLeftOut || typed === form.values[`shown_${name}`]) return [];
    return [[name, typed === fingerprint(toFieldText(deployed, name)) ? null : fromFieldText(form, name, deployed)]];
  });
  const input = { ...Object.fromEntries(edited), ...more };
  if (Object.keys(input).length) await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, input));
  else await checkAllowed(ctx, caller, updateSiteSettings.allow);
}
