import { roleRank } from '../../core/access/roles.ts';
import { deleteUser } from '../../core/accounts/delete.ts';
import { createPasswordLink } from '../../core/accounts/reset-links.ts';
import type { User } from '../../core/accounts/shapes.ts';
import { grantInput, grantInvites } from '../../core/allowance/grant.ts';
import { withReason } from '../../core/fields.ts';
import { restoreUser, suspendInput, suspendUser } from '../../core/moderation/suspend.ts';
import { updateUser, updateUserInput } from '../../core/moderation/update.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, type Posted, type Redirect, redirect, type Visit } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Checkbox, Field, ReasonField } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { postedQuota, QuotaFields } from '../ui/quota.tsx';
import { ShownOnce } from './shown-once.tsx';

function AdminActions({ user, path }: { user: User; path: string }) {
  const { ctx, t } = useScene();
  const { name } = user;
  const ownsQuota = user.quota_source === 'user';
  return (
    <>
      <Ask
        action={`${path}/role`}
        label={t('Change role')}
        question={t("Change {name}'s role", { name })}
        confirm={t('Save')}
      >
        <Field
          name="role"
          label={t('Role')}
          value={user.role}
          choices={ctx.settings.ROLES.map((role) => [role, role] as const)}
        />
        <ReasonField />
      </Ask>
      <Ask
        action={`${path}/grant`}
        label={t('Grant invites')}
        question={t('Grant invites to {name}', { name })}
        confirm={t('Grant')}
      >
        <Field
          name="amount"
          type="number"
          value={1}
          label={t('Quantity')}
          hint={t('Enter a negative number to remove invites.')}
        />
        <ReasonField />
      </Ask>
      {user.can_invite ? (
        <Ask
          action={`${path}/stop-inviting`}
          label={t('Disable inviting')}
          question={t('Disable inviting for {name}?', { name })}
          confirm={t('Disable')}
        >
          <p class="muted">{t('Their unused invites will also stop working until you allow inviting again.')}</p>
          <ReasonField />
        </Ask>
      ) : (
        <Action action={`${path}/allow-inviting`}>{t('Allow inviting')}</Action>
      )}
      <Ask action={`${path}/quota`} label={t('Quota')} question={t("Set {name}'s quota", { name })} confirm={t('Save')}>
        <p class="muted">{t('Leave a field empty for no limit. Enter 0 to allow none.')}</p>
        <QuotaFields quota={user.quota} />
        {ownsQuota && <Checkbox name="inherit" label={t('Reset to the quota from their invite or role')} />}
      </Ask>
      <Ask
        action={`${path}/password-link`}
        label={t('Password reset link')}
        question={t('Create a password reset link for {name}?', { name })}
        confirm={t('Create link')}
      >
        <p class="muted">{t('Anyone with this link can take over the account, so share it securely.')}</p>
      </Ask>
      <Ask
        action={`${path}/delete`}
        label={t('Delete')}
        question={t('Delete {name}?', { name })}
        confirm={t('Delete permanently')}
        danger
      >
        <p class="muted">
          {t(
            'This permanently deletes their account, including their username and email. People they invited keep their accounts.',
          )}
        </p>
      </Ask>
    </>
  );
}

/** It offers what the viewer's role suggests. Core has the last word. */
export function MemberActions({ user, hasGuests }: { user: User; hasGuests: boolean }) {
  const { ctx, t, viewer } = useScene();
  const { name } = user;
  const path = `/admin/members/${user.id}`;
  const isAdmin = viewer?.role === 'admin';
  if (!isAdmin && roleRank(ctx, viewer?.role ?? '') <= roleRank(ctx, user.role)) return null;
  return (
    <div class="row">
      {user.status === 'suspended' ? (
        <Ask
          action={`${path}/restore`}
          label={t('Restore')}
          look="primary"
          question={t('Restore {name}?', { name })}
          confirm={t('Restore member')}
        >
          {hasGuests && (
            <Checkbox
              name="include_descendants"
              checked
              label={t('Also restore everyone who was suspended with them')}
            />
          )}
          <ReasonField />
        </Ask>
      ) : (
        <Ask
          action={`${path}/suspend`}
          label={t('Suspend')}
          question={t('Suspend {name}?', { name })}
          confirm={t('Suspend member')}
          danger
        >
          <p class="muted">{t('They will be logged out, and their unused invites will stop working.')}</p>
          <ReasonField />
        </Ask>
      )}
      {hasGuests && (
        <a class="button danger" href={`${path}/branch`}>
          {t('Suspend branch')}
        </a>
      )}
      {isAdmin && <AdminActions user={user} path={path} />}
    </div>
  );
}

const saved = ({ t, param }: Visit, notice = t('Saved.')): Redirect =>
  redirect(`/admin/members/${param('id')}`, notice);

const update =
  (converted: (form: Posted) => Record<string, unknown>) =>
  async (visit: Visit, form: Posted): Promise<Redirect> => {
    await updateUser(visit.ctx, visit.caller, visit.param('id'), form.parse(updateUserInput, converted(form)));
    return saved(visit);
  };

const moderate =
  (act: typeof suspendUser, notice: string) =>
  async (visit: Visit, form: Posted): Promise<Redirect> => {
    const input = form.parse(suspendInput, { include_descendants: form.has('include_descendants') });
    const { affected, status } = await act(visit.ctx, visit.caller, visit.param('id'), input);
    if (act === restoreUser && status === 'suspended')
      return saved(
        visit,
        visit.t(
          "This suspension was lifted, but they're still suspended along with someone above them in the invite tree.",
        ),
      );
    return saved(visit, visit.t(notice, { n: affected }));
  };

export const suspendAction = moderate(suspendUser, phrase('Accounts suspended: {n}.'));

export const memberActions: Page['actions'] = {
  '/suspend': suspendAction,
  '/restore': moderate(restoreUser, phrase('Accounts restored: {n}.')),
  '/role': update(() => ({})),
  '/stop-inviting': update(() => ({ can_invite: false })),
  '/allow-inviting': update(() => ({ can_invite: true })),
  '/quota': update((form) => ({
    ...postedQuota(form, {}),
    inherit: undefined,
    ...(form.has('inherit') && { quota: null }),
  })),
  async '/grant'(visit, form) {
    await grantInvites(
      visit.ctx,
      visit.caller,
      visit.param('id'),
      form.parse(grantInput, { amount: form.number('amount') }),
    );
    return saved(visit);
  },
  async '/password-link'({ ctx, t, caller, param }) {
    const url = await createPasswordLink(ctx, caller, param('id'));
    return (
      <ShownOnce
        title={t('Password reset link')}
        lead={t('This link can be used once and expires in 1 week.')}
        secret={url}
        back={`/admin/members/${param('id')}`}
      />
    );
  },
  async '/delete'({ ctx, t, caller, param }, form) {
    await deleteUser(ctx, caller, param('id'), form.parse(withReason));
    return redirect('/admin/members', t('The account was deleted.'));
  },
};
