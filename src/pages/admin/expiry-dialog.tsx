import { requireUnitNotMonths } from '../../core/engine/fields.ts';
import { extendInput, extendMemberships, NOT_EXTENDED } from '../../core/features/membership/extend.ts';
import { updateUser, updateUserInput } from '../../core/flows/members/update.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { invalid, parseInput, Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { PageRequest, SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Field, ReasonField } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';

const toFieldValue = (time: Date | null): string => time?.toISOString().slice(0, 16) ?? '';

export function ExpiryDialog({ user, action }: { user: User; action: string }) {
  const { t } = usePage();
  const hasExpired = user.status === 'expired';
  return (
    <FormDialog
      action={action}
      triggerLabel={hasExpired ? t('Bring back') : t('Expiry')}
      triggerVariant={hasExpired ? 'primary' : undefined}
      title={t("When does {name}'s membership end?", { name: user.name })}
      submitLabel={t('Save')}
    >
      {user.expires_at && (
        <Field
          name="extend_by"
          optional
          label={t('Extend by')}
          hint={t('For example, 30d or 1y. Or set the date below.')}
        />
      )}
      <Field
        name="expires_at"
        type="datetime-local"
        optional
        label={t('Ends at (UTC)')}
        value={toFieldValue(user.expires_at)}
        hint={t('Leave empty for never. A past time ends the membership now.')}
      />
      <input type="hidden" name="shown_expiry" value={toFieldValue(user.expires_at)} />
      <ReasonField />
    </FormDialog>
  );
}

export async function saveExpiry({ ctx, caller, param }: PageRequest, form: SubmittedForm): Promise<void> {
  const { extend_by, expires_at, shown_expiry, reason } = form.values;
  const dateIsEdited = expires_at !== shown_expiry;
  if (extend_by && dateIsEdited) throw invalid('extend_by', phrase('Give either a duration or a new end date.'));
  if (dateIsEdited) {
    const input = parseInput(updateUserInput, { expires_at: form.timestamp('expires_at') ?? null, reason });
    await updateUser(ctx, caller, param('id'), input);
  } else if (extend_by) {
    const input = parseInput(extendInput, {
      user_ids: [param('id')],
      extend_by: requireUnitNotMonths('extend_by', extend_by),
      reason,
    });
    if (!(await extendMemberships(ctx, caller, input))) throw new Refusal('FORBIDDEN', { message: NOT_EXTENDED });
  } else if (shown_expiry) throw invalid('extend_by', phrase('Give either a duration or a new end date.'));
}
