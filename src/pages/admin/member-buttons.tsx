import { roleRank } from '../../core/engine/callers/roles.ts';
import type { StoppedInvites } from '../../core/features/moderation/demotion.ts';
import type { KeysAndWebhooks } from '../../core/features/moderation/revocation.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { MAX_COUNT } from '../../db/sql.ts';
import { usePage } from '../page-context.ts';
import { Checkbox, EmailField, Field, ReasonField } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { QuotaFields } from '../ui/quota.tsx';
import { ExpiryDialog } from './expiry-dialog.tsx';
import { GroupCheckboxes } from './group-checkboxes.tsx';
import { OwnSessionsNote } from './own-sessions-note.tsx';
import { RevocationCheckboxes } from './revocation-checkboxes.tsx';

interface MemberButtonsProps {
  user: User;
  hasInvitees: boolean;
  keysAndWebhooks: KeysAndWebhooks;
  stoppedInvites: StoppedInvites[];
  groups: string[];
  appsWithOwnSessions: string[];
}

/** These skip the password check, so admins use their account page for their own account. */
function OtherAccountButtons({ user, keysAndWebhooks, path }: MemberButtonsProps & { path: string }) {
  const { t } = usePage();
  const { name } = user;
  return (
    <>
      <FormDialog
        action={`${path}/email`}
        triggerLabel={t('Change email')}
        title={t("Change {name}'s email", { name })}
        submitLabel={t('Save')}
      >
        <EmailField
          value={user.email}
          autocomplete="off"
          hint={t('Check it carefully. Whoever reads this mailbox can reset the password.')}
        />
        <Checkbox
          name="email_verified"
          label={t('Mark as confirmed')}
          hint={t('Only if you know that it is theirs.')}
        />
        <ReasonField />
      </FormDialog>
      <FormDialog
        action={`${path}/password-link`}
        triggerLabel={t('Password reset link')}
        title={t('Create a password reset link for {name}?', { name })}
        submitLabel={t('Create link')}
      >
        <p class="muted">{t('Anyone with this link can take over the account, so share it securely.')}</p>
      </FormDialog>
      {user.two_factor && (
        <FormDialog
          action={`${path}/reset-two-factor`}
          triggerLabel={t('Reset two-factor')}
          title={t('Reset two-factor authentication for {name}?', { name })}
          submitLabel={t('Reset')}
          danger
        >
          <p class="muted">
            {t(
              'This removes their passkeys, authenticator app and recovery codes, and logs them out. First make sure that they are the one asking. If they have no password, they will also need a password reset link.',
            )}
          </p>
          <ReasonField />
        </FormDialog>
      )}
      <FormDialog
        action={`${path}/delete`}
        triggerLabel={t('Delete')}
        title={t('Delete {name}?', { name })}
        submitLabel={t('Delete permanently')}
        danger
      >
        <p class="muted">
          {t(
            'This permanently deletes their account, including their username and email. People they invited keep their accounts.',
          )}
        </p>
        <RevocationCheckboxes keysAndWebhooks={keysAndWebhooks} />
      </FormDialog>
    </>
  );
}

function AdminButtons(props: MemberButtonsProps & { path: string }) {
  const { ctx, t, viewer } = usePage();
  const { user, keysAndWebhooks, stoppedInvites, path } = props;
  const { name } = user;
  const hasOwnQuota = user.quota_source === 'user';
  return (
    <>
      <FormDialog
        action={`${path}/role`}
        triggerLabel={t('Change role')}
        title={t("Change {name}'s role", { name })}
        submitLabel={t('Save')}
      >
        <Field
          name="role"
          label={t('Role')}
          value={user.role}
          choices={ctx.settings.ROLES.map((role) => [role, role] as const)}
        />
        {user.pending_role && (
          <p class="alert warn">
            {t('Saving cancels the {role} role that they would get by confirming their email.', {
              role: user.pending_role,
            })}
          </p>
        )}
        {stoppedInvites.map(({ role, count }) => (
          <p class="alert warn">
            {t('Invites that stop working if their role becomes {role}: {n}', {
              role,
              n: count < MAX_COUNT ? count : `${count}+`,
            })}
          </p>
        ))}
        <RevocationCheckboxes keysAndWebhooks={keysAndWebhooks} />
        <ReasonField />
      </FormDialog>
      {user.display_name && (
        <FormDialog
          action={`${path}/display-name`}
          triggerLabel={t('Display name')}
          title={t("Change {name}'s display name", { name })}
          submitLabel={t('Save')}
        >
          <Field
            name="display_name"
            optional
            label={t('Display name')}
            value={user.display_name}
            hint={t('Leave empty to remove it.')}
            dir="auto"
          />
          <ReasonField />
        </FormDialog>
      )}
      <ExpiryDialog user={user} action={`${path}/expiry`} />
      {props.groups.length > 0 && (
        <FormDialog
          action={`${path}/groups`}
          triggerLabel={t('Groups')}
          title={t("Change {name}'s groups", { name })}
          submitLabel={t('Save')}
        >
          <GroupCheckboxes names={props.groups} chosen={user.groups} />
        </FormDialog>
      )}
      <FormDialog
        action={`${path}/grant`}
        triggerLabel={t('Grant invites')}
        title={t('Grant invites to {name}', { name })}
        submitLabel={t('Grant')}
      >
        <Field
          name="amount"
          type="number"
          value={1}
          label={t('Quantity')}
          hint={t('Enter a negative number to remove invites.')}
        />
        <ReasonField />
      </FormDialog>
      {user.can_invite ? (
        <FormDialog
          action={`${path}/stop-inviting`}
          triggerLabel={t('Disable inviting')}
          title={t('Disable inviting for {name}?', { name })}
          submitLabel={t('Disable')}
        >
          <p class="muted">{t('Their unused invites will also stop working until you allow inviting again.')}</p>
          <ReasonField />
        </FormDialog>
      ) : (
        <ActionButton action={`${path}/allow-inviting`}>{t('Allow inviting')}</ActionButton>
      )}
      <FormDialog
        action={`${path}/quota`}
        triggerLabel={t('Quota')}
        title={t("Set {name}'s quota", { name })}
        submitLabel={t('Save')}
      >
        <p class="muted">{t('Leave a field empty for no limit. Enter 0 to allow none.')}</p>
        <QuotaFields quota={user.quota} />
        {hasOwnQuota && <Checkbox name="inherit" label={t('Reset to the quota from their invite or role')} />}
      </FormDialog>
      {viewer?.id !== user.id && <OtherAccountButtons {...props} />}
    </>
  );
}

/** Shows the buttons that fit the viewer's role. This is not access control: each operation authorizes its caller. */
export function MemberButtons(props: MemberButtonsProps) {
  const { user, hasInvitees, keysAndWebhooks } = props;
  const { ctx, t, viewer } = usePage();
  const { name } = user;
  const path = `/admin/members/${user.id}`;
  const isAdmin = viewer?.role === 'admin';
  if (!isAdmin && roleRank(ctx, viewer?.role ?? '') <= roleRank(ctx, user.role)) return null;
  return (
    <div class="row">
      {user.status === 'suspended' ? (
        <FormDialog
          action={`${path}/restore`}
          triggerLabel={t('Restore')}
          triggerVariant="primary"
          title={t('Restore {name}?', { name })}
          submitLabel={t('Restore member')}
        >
          {hasInvitees && (
            <Checkbox
              name="include_descendants"
              checked
              label={t('Also restore everyone who was suspended with them')}
            />
          )}
          <ReasonField />
        </FormDialog>
      ) : (
        <FormDialog
          action={`${path}/suspend`}
          triggerLabel={t('Suspend')}
          title={t('Suspend {name}?', { name })}
          submitLabel={t('Suspend member')}
          danger
        >
          <p class="muted">{t('They will be logged out, and their unused invites will stop working.')}</p>
          <OwnSessionsNote apps={props.appsWithOwnSessions} />
          <RevocationCheckboxes keysAndWebhooks={keysAndWebhooks} />
          <ReasonField />
        </FormDialog>
      )}
      {hasInvitees && (
        <a class="button danger" href={`${path}/branch`}>
          {t('Suspend branch')}
        </a>
      )}
      {isAdmin && <AdminButtons {...props} path={path} />}
    </div>
  );
}
