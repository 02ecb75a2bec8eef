import { extractCode } from '../../core/invites/codes.ts';
import { getPublicSettings } from '../../core/site-settings/manage.ts';
import { type Page, type Redirect, redirect, type Visit } from '../page.ts';
import { Challenge } from '../ui/fields.tsx';
import { Panel } from '../ui/panel.tsx';
import { LoginHint } from './home.tsx';
import { apply, JoinForm } from './join-form.tsx';

function toInvite({ ctx, query }: Visit): Redirect | undefined {
  const code = extractCode(ctx, query.code ?? '');
  return code ? redirect(`/invite/${encodeURIComponent(code)}`) : undefined;
}

export const typedCodePage: Page = { path: '/invite', view: async (visit) => toInvite(visit) ?? redirect('/') };

export const registerPage: Page = {
  path: '/auth/register',
  async view(visit) {
    const { ctx, t, caller, query } = visit;
    if (query.code || !(await getPublicSettings(ctx, caller)).open_registration)
      return toInvite(visit) ?? redirect('/');
    return (
      <Panel
        title={t('Join {site}')}
        lead={t("Registration is open, so you don't need an invite.")}
        footer={<LoginHint />}
      >
        <JoinForm action="/auth/register" reviewed={ctx.settings.REQUIRE_APPROVALS}>
          <Challenge />
        </JoinForm>
      </Panel>
    );
  },
  actions: { '': (visit, form) => apply(visit, form) },
};
