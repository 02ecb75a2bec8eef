import { roleIsStaff } from '../../core/engine/callers/roles.ts';
import { requireUnitNotMonths } from '../../core/engine/fields.ts';
import { checkAllowed } from '../../core/engine/operations/check-allowed.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import { createInvite } from '../../core/features/invites/create.ts';
import { inviteOptions } from '../../core/features/invites/options.ts';
import { type Page, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { Checkbox, EmailField, Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { QuotaFields, quotaFromForm } from '../ui/quota.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { GroupCheckboxes } from './group-checkboxes.tsx';

/** The fields that the single and bulk invite forms share. */
export function SharedInviteFields({ groups }: { groups: string[] }) {
  const { ctx, t, viewer } = usePage();
  const roles = ctx.settings.ROLES.filter((role) => viewer?.role === 'admin' || !roleIsStaff(ctx, role));
  return (
    <>
      <div class="columns">
        <Field name="role" label={t('Role')} choices={roles.map((role) => [role, role] as const)} />
        <Field name="expires_in" optional label={t('Expires in')} hint={t('For example, 12h or 7d.')} />
      </div>
      <Field
        name="membership_duration"
        optional
        label={t('Membership lasts')}
        hint={t('For a trial or a guest, such as 30d or 1y. It is counted from approval.')}
      />
      {viewer?.role === 'admin' && <GroupCheckboxes names={groups} />}
      <Checkbox
        name="auto_approve"
        label={t('Skip review')}
        hint={t('Anyone who uses the invite is approved automatically.')}
      />
    </>
  );
}

export const sharedFieldsFrom = (form: SubmittedForm): Record<string, unknown> => ({
  expires_in: form.duration('expires_in'),
  membership_duration: requireUnitNotMonths('membership_duration', form.values.membership_duration),
  groups: form.all('groups'),
  auto_approve: form.isChecked('auto_approve'),
});

export const newInvitePage: Page = {
  path: '/admin/invites/new',
  async view({ ctx, t, caller }) {
    const [groups] = await Promise.all([listGroupNames(ctx, caller), checkAllowed(ctx, caller, createInvite.allow)]);
    const { INVITE_TOKEN_TYPE, SHARE_INVITER_NAME } = ctx.settings;
    return (
      <ConsoleLayout title={t('New invite')} subtitle={t("Staff invites don't count against your allowance.")}>
        <Form action="/admin/invites/new">
          <div class="columns wide">
            <Card title={t('Invite details')}>
              <div class="columns">
                <EmailField optional autocomplete="off" hint={t('Only this email can use the invite.')} />
                <Field
                  name="max_uses"
                  type="number"
                  min={1}
                  value={1}
                  optional
                  label={t('Uses')}
                  hint={t('Leave empty for no limit.')}
                />
              </div>
              <Field name="note" optional maxlength={500} label={t('Note')} hint={t('Only staff see this.')} />
              <SharedInviteFields groups={groups} />
              <Checkbox
                name="share_inviter_name"
                checked={SHARE_INVITER_NAME}
                label={t('Show my username on the invite')}
              />
            </Card>
            <Card title={t('More options')}>
              <div class="columns">
                <Field
                  name="token_type"
                  label={t('Code format')}
                  value={INVITE_TOKEN_TYPE}
                  choices={[
                    ['code', t('Short')],
                    ['token', t('24 characters')],
                  ]}
                />
                <Field name="code" optional label={t('Custom code')} autocomplete="off" {...NO_AUTOCORRECT} />
                <Field name="expires_at" type="datetime-local" optional label={t('Expires at (UTC)')} />
                <Field
                  name="redirect_to"
                  optional
                  label={t('Redirect URL')}
                  placeholder="/welcome"
                  {...NO_AUTOCORRECT}
                />
              </div>
              <Field
                name="metadata"
                optional
                rows={2}
                label={t('Metadata')}
                hint={t('A JSON object, for your own application.')}
                {...NO_AUTOCORRECT}
              />
              <h3>{t('Quota')}</h3>
              <QuotaFields />
            </Card>
          </div>
          <SubmitButton>{t('Create staff invite')}</SubmitButton>
        </Form>
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const options = form.parse(inviteOptions, {
        ...quotaFromForm(form, undefined),
        max_uses: form.number('max_uses') ?? null,
        expires_at: form.timestamp('expires_at'),
        ...sharedFieldsFrom(form),
        share_inviter_name: form.isChecked('share_inviter_name'),
        metadata: form.json('metadata'),
      });
      return redirect(`/invites/${(await createInvite(ctx, caller, options)).id}`, t('Invite created.'));
    },
  },
};
