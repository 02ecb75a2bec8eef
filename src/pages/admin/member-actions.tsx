import { withReason } from '../../core/engine/fields.ts';
import { grantInput, grantInvites } from '../../core/features/allowance/grant.ts';
import { resetTwoFactor } from '../../core/features/credentials/manage.ts';
import { restoreUser, suspendInput, suspendUser } from '../../core/features/moderation/suspend.ts';
import { deleteUser } from '../../core/flows/members/delete.ts';
import { updateUser, updateUserInput } from '../../core/flows/members/update.ts';
import { createPasswordLink } from '../../core/flows/recovery/reset-links.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, type PageRequest, type Redirect, redirect, type SubmittedForm } from '../page.ts';
import { quotaFromForm } from '../ui/quota.tsx';
import { saveExpiry } from './expiry-dialog.tsx';
import { NewSecret } from './new-secret.tsx';
import { revocationsFrom, WITHOUT_REVOCATIONS } from './revocation-checkboxes.tsx';

const redirectToMember = ({ t, param }: PageRequest, notice = t('Saved.')): Redirect =>
  redirect(`/admin/members/${param('id')}`, notice);

const updateAction =
  (convertFields: (form: SubmittedForm) => Record<string, unknown>) =>
  async (request: PageRequest, form: SubmittedForm): Promise<Redirect> => {
    const input = form.parse(updateUserInput, { ...convertFields(form), ...WITHOUT_REVOCATIONS });
    const revoke = input.role === 'admin' ? undefined : revocationsFrom(form);
    await updateUser(request.ctx, request.caller, request.param('id'), input, revoke);
    return redirectToMember(request);
  };

const suspensionAction =
  (operation: typeof suspendUser, notice: string) =>
  async (request: PageRequest, form: SubmittedForm): Promise<Redirect> => {
    const input = form.parse(suspendInput, {
      include_descendants: form.isChecked('include_descendants'),
      ...WITHOUT_REVOCATIONS,
    });
    const { affected, status } = await operation(
      request.ctx,
      request.caller,
      request.param('id'),
      input,
      revocationsFrom(form),
    );
    const message = request.t(notice, { n: affected });
    if (status === 'deleted') return redirect(`/admin/tree?root=${request.param('id')}`, message);
    if (operation === restoreUser && status === 'suspended')
      return redirectToMember(
        request,
        request.t(
          "This suspension was lifted, but they're still suspended along with someone above them in the invite tree.",
        ),
      );
    return redirectToMember(request, message);
  };

export const suspendAction = suspensionAction(suspendUser, phrase('Accounts suspended: {n}.'));

export const memberActions: Page['actions'] = {
  '/suspend': suspendAction,
  '/restore': suspensionAction(restoreUser, phrase('Accounts restored: {n}.')),
  '/role': updateAction(() => ({})),
  '/display-name': updateAction((form) => ({ display_name: form.values.display_name ?? null })),
  '/groups': updateAction((form) => ({ groups: form.all('groups') })),
  '/email': updateAction((form) => ({ email_verified: form.isChecked('email_verified') || undefined })),
  '/stop-inviting': updateAction(() => ({ can_invite: false })),
  '/allow-inviting': updateAction(() => ({ can_invite: true })),
  '/quota': updateAction((form) => ({
    ...quotaFromForm(form, {}),
    inherit: undefined,
    ...(form.isChecked('inherit') && { quota: null }),
  })),
  async '/expiry'(request, form) {
    await saveExpiry(request, form);
    return redirectToMember(request);
  },
  async '/grant'(request, form) {
    await grantInvites(
      request.ctx,
      request.caller,
      request.param('id'),
      form.parse(grantInput, { amount: form.number('amount') }),
    );
    return redirectToMember(request);
  },
  async '/password-link'({ ctx, t, caller, param }) {
    const url = await createPasswordLink(ctx, caller, param('id'));
    return (
      <NewSecret
        title={t('Password reset link')}
        subtitle={t('This link can be used once and expires in 1 week.')}
        secret={url}
        backUrl={`/admin/members/${param('id')}`}
      />
    );
  },
  async '/reset-two-factor'(request, form) {
    await resetTwoFactor(request.ctx, request.caller, request.param('id'), form.parse(withReason));
    return redirectToMember(request, request.t('Two-factor authentication was reset.'));
  },
  async '/delete'({ ctx, t, caller, param }, form) {
    await deleteUser(ctx, caller, param('id'), form.parse(withReason), revocationsFrom(form));
    return redirect('/admin/members', t('The account was deleted.'));
  },
};
