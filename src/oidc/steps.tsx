import { scopesIn } from '../core/features/oidc/claims.ts';
import { usePage } from '../pages/page-context.ts';
import { CardPage } from '../pages/ui/card-page.tsx';
import { ActionButton } from '../pages/ui/form.tsx';
import { phrase } from '../wording/translate.ts';

const SHARED: Record<string, string> = {
  profile: phrase('Your name and username'),
  email: phrase('Your email'),
  groups: phrase('Your role and groups'),
};

export function NoAccess({ app }: { app: string }) {
  const { t, viewer } = usePage();
  return (
    <CardPage
      title={t("You don't have access to {app}", { app })}
      subtitle={t("You're logged in as {name}, who isn't in a group that may use it. Ask an admin for access.", {
        name: viewer?.name ?? '',
      })}
      icon="lock"
      tone="plain"
    >
      <a class="button" href="/apps">
        {t('See your apps')}
      </a>
    </CardPage>
  );
}

export function ConfirmEmailFirst({ app, query }: { app: string; query: URLSearchParams }) {
  const { t, viewer } = usePage();
  const email = viewer?.pending_email ?? viewer?.email ?? '';
  if (!email)
    return (
      <CardPage
        title={t('Add your email')}
        subtitle={t('{app} needs your email. Add and confirm one, then open {app} again.', { app })}
        icon="mail"
      >
        <a class="button primary" href="/account#email">
          {t('Add your email')}
        </a>
      </CardPage>
    );
  return (
    <CardPage
      title={t('Confirm your email')}
      subtitle={t("{app} needs your email. Use the link that we send to {email}, and you'll continue from there.", {
        app,
        email,
      })}
      icon="mail"
      footer={<a href="/account">{t('Wrong email?')}</a>}
    >
      <ActionButton action={`/oauth/authorize/confirmation?${query}`} variant="primary">
        {t('Send a confirmation link')}
      </ActionButton>
      <a class="button" href={`/oauth/authorize?${query}`}>
        {t("I've confirmed it")}
      </a>
    </CardPage>
  );
}

/** Any program can pretend to be a public app, so the member says each time that they asked for this. */
export function Consent({ app, scope, query }: { app: string; scope: string; query: URLSearchParams }) {
  const { t, viewer } = usePage();
  const shared = scopesIn(scope).flatMap((name) => (Object.hasOwn(SHARED, name) ? t(SHARED[name] ?? '') : []));
  return (
    <CardPage
      title={t('Log in to {app}?', { app })}
      subtitle={t('Continue only if you just asked {app} to log you in.', { app })}
      avatarName={app}
    >
      {shared.length > 0 && (
        <p class="muted small center">{t('It will see: {list}', { list: [...new Set(shared)].join(' · ') })}</p>
      )}
      <ActionButton action={`/oauth/authorize/allow?${query}`} variant="primary">
        {t('Continue as {name}', { name: viewer?.name ?? '' })}
      </ActionButton>
      <ActionButton action={`/oauth/authorize/deny?${query}`}>{t('Cancel')}</ActionButton>
    </CardPage>
  );
}
