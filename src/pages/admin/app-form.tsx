import type { App } from '../../core/features/apps/manage.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Checkbox, Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { GroupCheckboxes } from './group-checkboxes.tsx';

export function WhoMayUseIt({ groups, chosen }: { groups: string[]; chosen?: string[] }) {
  const { ctx, t } = usePage();
  return (
    <GroupCheckboxes
      names={[...new Set([...groups, ...ctx.settings.ROLES, ...(chosen ?? [])])]}
      chosen={chosen}
      label={t('Who may use it')}
      hint={t('Tick none to admit every member. A role admits only that role, and not the higher ones.')}
    />
  );
}

/** The fields of an app that has no preset, or that is being changed. */
export function AppFields({ app, groups }: { app?: App; groups: string[] }) {
  const { t } = usePage();
  const onePerLine = t('One on each line.');
  const claims = app && Object.keys(app.claims).length ? JSON.stringify(app.claims, null, 2) : undefined;
  return (
    <>
      <Field name="name" label={t('App name')} value={app?.name} maxlength={64} autocomplete="off" />
      <Field
        name="url"
        type="url"
        optional
        label={t('URL')}
        value={app?.url}
        hint={t("Where a member's page of apps links to. If the app moves, also change the URIs below.")}
      />
      <Field
        name="redirect_uris"
        rows={3}
        label={t('Redirect URIs')}
        value={app?.redirect_uris.join('\n')}
        hint={onePerLine}
        {...NO_AUTOCORRECT}
      />
      <WhoMayUseIt groups={groups} chosen={app?.groups} />
      {!app && (
        <Checkbox
          name="public"
          label={t('Public app')}
          hint={t("For a mobile or single-page app, which can't keep a secret.")}
        />
      )}
      <Field
        name="post_logout_redirect_uris"
        optional
        rows={2}
        label={t('Redirect URIs after logout')}
        value={app?.post_logout_redirect_uris.join('\n')}
        hint={onePerLine}
        {...NO_AUTOCORRECT}
      />
      <Field
        name="backchannel_logout_uri"
        type="url"
        optional
        label={t('Back-channel logout URI')}
        value={app?.backchannel_logout_uri}
      />
      <Field
        name="claims"
        optional
        rows={claims ? 8 : 2}
        label={t('Extra claims')}
        value={claims}
        hint={t('A JSON object, such as {example}.', {
          example: '{"roles": "groups", "plan": {"map": {"family": "gold"}, "default": "basic"}}',
        })}
        {...NO_AUTOCORRECT}
      />
      <Checkbox name="refresh_tokens" checked={app?.refresh_tokens ?? true} label={t('Give it refresh tokens')} />
    </>
  );
}

const linesOf = (text = ''): string[] => text.split(/,?\s+|,$/).filter(Boolean);

/** What `AppFields` sent, for `parse`. */
export const appFieldsFrom = (form: SubmittedForm): Record<string, unknown> => ({
  url: form.values.url ?? null,
  redirect_uris: linesOf(form.values.redirect_uris),
  post_logout_redirect_uris: linesOf(form.values.post_logout_redirect_uris),
  backchannel_logout_uri: form.values.backchannel_logout_uri ?? null,
  groups: form.all('groups'),
  claims: form.json('claims') ?? {},
  refresh_tokens: form.isChecked('refresh_tokens'),
});
