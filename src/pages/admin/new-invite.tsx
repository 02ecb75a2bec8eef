import { roleIsStaff } from '../../core/access/roles.ts';
import { createInvite } from '../../core/invites/create.ts';
import { inviteOptions } from '../../core/invites/options.ts';
import { checkAllowed } from '../../core/operations/read.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Checkbox, EmailField, Field, VERBATIM } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { postedQuota, QuotaFields } from '../ui/quota.tsx';
import { Console } from './console.tsx';

/** The options that one invite and many have in common. */
export function CommonFields() {
  const { ctx, t, viewer } = useScene();
  const roles = ctx.settings.ROLES.filter((role) => viewer?.role === 'admin' || !roleIsStaff(ctx, role));
  return (
    <>
      <div class="columns">
        <Field name="role" label={t('Role')} choices={roles.map((role) => [role, role] as const)} />
        <Field name="expires_in" optional label={t('Expires in')} hint={t('For example, 12h or 7d.')} />
      </div>
      <Checkbox
        name="auto_approve"
        label={t('Skip review')}
        hint={t('Anyone who uses the invite is approved automatically.')}
      />
    </>
  );
}

/** Text that is no JSON stays text, for the schema to refuse. */
function asJson(text?: string): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return text;
  }
}

export const newInvitePage: Page = {
  path: '/admin/invites/new',
  async view({ ctx, t, caller }) {
    await checkAllowed(ctx, caller, createInvite.allow);
    const { INVITE_TOKEN_TYPE, SHARE_INVITER_NAME } = ctx.settings;
    return (
      <Console title={t('New invite')} lead={t("Staff invites don't count against your allowance.")}>
        <Form action="/admin/invites/new">
          <div class="columns wide">
            <Card title={t('Recipient')}>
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
              <CommonFields />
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
                <Field name="code" optional label={t('Custom code')} autocomplete="off" {...VERBATIM} />
                <Field name="expires_at" type="datetime-local" optional label={t('Expires at (UTC)')} />
                <Field name="redirect_to" optional label={t('Redirect URL')} placeholder="/welcome" {...VERBATIM} />
              </div>
              <QuotaFields />
              <Field
                name="metadata"
                optional
                rows={2}
                label={t('Metadata')}
                hint={t('A JSON object, for your own application.')}
                {...VERBATIM}
              />
            </Card>
          </div>
          <Submit>{t('Create staff invite')}</Submit>
        </Form>
      </Console>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const { expires_at, metadata } = form.values;
      const options = form.parse(inviteOptions, {
        ...postedQuota(form, undefined),
        max_uses: form.number('max_uses') ?? null,
        expires_at: expires_at?.replace(/(T\d\d:\d\d)$/, '$1:00Z'),
        auto_approve: form.has('auto_approve'),
        share_inviter_name: form.has('share_inviter_name'),
        metadata: asJson(metadata),
      });
      return redirect(`/invites/${(await createInvite(ctx, caller, options)).id}`, t('Invite created.'));
    },
  },
};
