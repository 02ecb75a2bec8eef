import { rank } from '../../core/access/roles.ts';
import { deleteUser } from '../../core/accounts/delete.ts';
import { makePasswordLink } from '../../core/accounts/reset.ts';
import type { User } from '../../core/accounts/user.ts';
import { grantInput, grantInvites } from '../../core/allowance/grant.ts';
import { withReason } from '../../core/fields.ts';
import { restore, suspend, suspendInput } from '../../core/moderation/suspend.ts';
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
        question={t('Change the role of {name}', { name })}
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
        question={t('Give {name} more invites', { name })}
        confirm={t('Grant')}
      >
        <Field
          name="amount"
          type="number"
          value={1}
          label={t('How many')}
          hint={t('A negative number takes invites away.')}
        />
        <ReasonField />
      </Ask>
      {user.can_invite ? (
        <Ask
          action={`${path}/stop-inviting`}
          label={t('Stop inviting')}
          question={t('Stop {name} from inviting?', { name })}
          confirm={t('Stop them')}
        >
          <p class="muted">{t('Their unused invites stop working too, until you let them invite again.')}</p>
          <ReasonField />
        </Ask>
      ) : (
        <Action action={`${path}/allow-inviting`}>{t('Let them invite')}</Action>
      )}
      <Ask
        action={`${path}/quota`}
        label={t('Quota')}
        question={t('Set the quota of {name}', { name })}
        confirm={t('Save')}
      >
        <p class="muted">{t('A blank field is no limit, and 0 allows none.')}</p>
        <QuotaFields quota={user.quota} />
        {ownsQuota && <Checkbox name="inherit" label={t('Go back to the quota of their invite or role')} />}
      </Ask>
      <Ask
        action={`${path}/password-link`}
        label={t('Password link')}
        question={t('Make a link that sets the password of {name}?', { name })}
        confirm={t('Make the link')}
      >
        <p class="muted">{t('Whoever has it can take over the account, so hand it over with care.')}</p>
      </Ask>
      <Ask
        action={`${path}/delete`}
        label={t('Delete')}
        question={t('Delete {name}?', { name })}
        confirm={t('Delete for good')}
        danger
      >
        <p class="muted">{t('Their name and address are wiped. The people they invited stay.')}</p>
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
  if (!isAdmin && rank(ctx, viewer?.role ?? '') <= rank(ctx, user.role)) return null;
  return (
    <div class="row">
      {user.status === 'suspended' ? (
        <Ask
          action={`${path}/restore`}
          label={t('Restore')}
          look="primary"
          question={t('Restore {name}?', { name })}
          confirm={t('Restore them')}
        >
          {hasGuests && (
            <Checkbox name="include_descendants" checked label={t('And those who were suspended with them')} />
          )}
          <ReasonField />
        </Ask>
      ) : (
        <Ask
          action={`${path}/suspend`}
          label={t('Suspend')}
          question={t('Suspend {name}?', { name })}
          confirm={t('Suspend them')}
          danger
        >
          <p class="muted">{t('They are logged out, and their unused invites stop working.')}</p>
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
    await updateUser(visit.ctx, visit.actor, visit.param('id'), form.parse(updateUserInput, converted(form)));
    return saved(visit);
  };

const moderate =
  (act: typeof suspend, notice: string) =>
  async (visit: Visit, form: Posted): Promise<Redirect> => {
    const input = form.parse(suspendInput, { include_descendants: form.has('include_descendants') });
    const { affected, status } = await act(visit.ctx, visit.actor, visit.param('id'), input);
    if (act === restore && status === 'suspended')
      return saved(visit, visit.t('That suspension is lifted. They are still suspended with a branch above them.'));
    return saved(visit, visit.t(notice, { n: affected }));
  };

export const suspendAction = moderate(suspend, phrase('Accounts suspended: {n}.'));

export const memberActions: Page['actions'] = {
  '/suspend': suspendAction,
  '/restore': moderate(restore, phrase('Accounts restored: {n}.')),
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
      visit.actor,
      visit.param('id'),
      form.parse(grantInput, { amount: form.number('amount') }),
    );
    return saved(visit);
  },
  async '/password-link'({ ctx, t, actor, param }) {
    const url = await makePasswordLink(ctx, actor, param('id'));
    return (
      <ShownOnce
        title={t('Password link')}
        lead={t('It works once, for a week.')}
        secret={url}
        back={`/admin/members/${param('id')}`}
      />
    );
  },
  async '/delete'({ ctx, t, actor, param }, form) {
    await deleteUser(ctx, actor, param('id'), form.parse(withReason));
    return redirect('/admin/members', t('The account is deleted.'));
  },
};
