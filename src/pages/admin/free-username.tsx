import * as z from 'zod';
import * as field from '../../core/engine/fields.ts';
import { freeUsername } from '../../core/features/usernames/retire.ts';
import { type PageRequest, type Redirect, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';

export function FreeUsernameDialog() {
  const { t, viewer } = usePage();
  if (viewer?.role !== 'admin') return null;
  return (
    <FormDialog
      action="/admin/members/free-username"
      triggerLabel={t('Free a username')}
      title={t('Free a retired username')}
      submitLabel={t('Free username')}
      danger
      triggerVariant=""
    >
      <p class="muted">
        {t(
          'A username is retired when its holder changes it or is deleted, if an app may know it. Rename or remove their account in each app first. Otherwise whoever takes the name may be logged in to that account.',
        )}
      </p>
      <Field name="name" label={t('Username')} {...NO_AUTOCORRECT} />
    </FormDialog>
  );
}

export async function freeUsernameAction({ ctx, t, caller }: PageRequest, form: SubmittedForm): Promise<Redirect> {
  const { name } = form.parse(z.object({ name: field.name }));
  await freeUsername(ctx, caller, name);
  return redirect('/admin/members', t('Anyone can now take the username {name}.', { name }));
}
