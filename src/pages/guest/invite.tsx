import { register, registerInput } from '../../core/accounts/register.ts';
import { typedCode } from '../../core/invites/codes.ts';
import { type Preview, previewInvite } from '../../core/invites/preview.ts';
import { Refusal } from '../../refusal.ts';
import { type Page, type Posted, type Redirect, redirect, type Visit } from '../page.ts';
import { useScene } from '../scene.ts';
import { EmailField, NameField, NewPasswordField } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { Since } from '../ui/parts.tsx';
import { DEAD_ENDS, DeadInvite } from './dead-invite.tsx';
import { LoginHint } from './home.tsx';

function Invitation({ invite, path }: { invite: Preview; path: string }) {
  const { t, viewer } = useScene();
  const name = invite.inviter?.name;
  const title = name ? t('{name} invites you to {site}', { name }) : t('You are invited to {site}');
  if (viewer) {
    return (
      <Panel
        title={title}
        lead={t('You are a member already, so this invite is still free for someone else.')}
        initial={name}
        icon="mail"
      />
    );
  }
  const lead = invite.requires_approval
    ? t('Choose a name and apply. Staff look at each application, and you can follow yours on a private page.')
    : t('Choose a name and a password, and you are in.');
  return (
    <Panel title={title} lead={lead} initial={name} icon="mail" footer={<LoginHint next={path} />}>
      <Form action={path}>
        <NameField />
        <EmailField hint={invite.email && t('This invite is for {email}.', { email: invite.email })} />
        <NewPasswordField />
        <Submit>{invite.requires_approval ? t('Apply to join') : t('Join')}</Submit>
      </Form>
      {invite.expires_at && (
        <p class="center muted small">
          {t('Expires')} <Since at={invite.expires_at} />
        </p>
      )}
    </Panel>
  );
}

async function apply({ ctx, actor }: Visit, form: Posted, invite_code?: string): Promise<Redirect> {
  const { status_url } = await register(ctx, actor, form.parse(registerInput, { invite_code }));
  return redirect(new URL(status_url).pathname);
}

export const invitePage: Page = {
  path: '/invite/:code',
  async view({ ctx, actor, param, c }) {
    try {
      return (
        <Invitation
          invite={await previewInvite(ctx, actor, param('code'))}
          path={`/invite/${encodeURIComponent(param('code'))}`}
        />
      );
    } catch (error) {
      if (!(error instanceof Refusal && DEAD_ENDS[error.code])) throw error;
      c.status(error.status);
      return <DeadInvite code={error.code} />;
    }
  },
  actions: { '': (visit, form) => apply(visit, form, visit.param('code')) },
};

async function toInvite({ ctx, query }: Visit): Promise<Redirect> {
  const code = typedCode(ctx, query.code ?? '');
  return redirect(code ? `/invite/${encodeURIComponent(code)}` : '/');
}

export const typedCodePage: Page = { path: '/invite', view: toInvite };
export const registerPage: Page = { path: '/auth/register', view: toInvite };
