import type { Child } from 'hono/jsx';
import { roleIsStaff } from '../../core/engine/callers/roles.ts';
import { FIRST_WARNING } from '../../core/features/membership/expiry.ts';
import { absoluteLogoUrl } from '../../core/features/site-settings/logo.ts';
import { languageOf } from '../../wording/language.ts';
import { formatUtcTime } from '../../wording/time.ts';
import { assetUrl } from '../assets.ts';
import { usePage } from '../page-context.ts';

export function MenuLink({ href, exact, children }: { href: string; exact?: boolean; children: Child }) {
  const { pathname } = usePage().url;
  const isCurrent = pathname === href || (!exact && pathname.startsWith(`${href}/`));
  return (
    <a href={href} aria-current={isCurrent ? 'page' : undefined}>
      {children}
    </a>
  );
}

function MainMenu() {
  const { ctx, t, viewer } = usePage();
  return (
    <nav class="menu" aria-label={t('Main')}>
      {viewer ? (
        <>
          {viewer.home === '/apps' && <MenuLink href="/apps">{t('Apps')}</MenuLink>}
          <MenuLink href="/invites">{t('Invites')}</MenuLink>
          <MenuLink href="/account">{t('Account')}</MenuLink>
          {roleIsStaff(ctx, viewer.role) && <MenuLink href="/admin">{t('Console')}</MenuLink>}
          <form method="post" action="/logout">
            <button type="submit">{t('Log out')}</button>
          </form>
        </>
      ) : (
        <MenuLink href="/login">{t('Log in')}</MenuLink>
      )}
    </nav>
  );
}

export function Alerts() {
  const { ctx, t, notice, failedForm, viewer, url } = usePage();
  const expiresAt = viewer?.expires_at;
  const messages = failedForm
    ? new Set([failedForm.message, ...(failedForm.validation_errors?.form_errors ?? [])])
    : [];
  return (
    <>
      {expiresAt && expiresAt.getTime() - ctx.now() <= FIRST_WARNING && (
        <p class="alert warn">
          {t('Your membership ends on {date}. To stay, ask an admin to extend it.', { date: formatUtcTime(expiresAt) })}
        </p>
      )}
      {viewer && !viewer.email && !viewer.pending_email && url.pathname !== '/account/two-factor' && (
        <p class="alert warn">
          {t('Your account has no email, which apps and password resets need.')}{' '}
          <a href="/account#email">{t('Add your email')}</a>
        </p>
      )}
      {notice && (
        <p class="alert good" role="status">
          {notice}
        </p>
      )}
      {failedForm && (
        <p class="alert bad" role="alert">
          {[...messages].join(' ')}
        </p>
      )}
    </>
  );
}

export interface LayoutProps {
  title: string;
  /** The description that link previews show. */
  description?: string;
  /** With 'console', the layout leaves out the alerts, because the console places them itself. */
  width?: 'narrow' | 'medium' | 'console';
  children: Child;
}

export function Layout({ title, description, width = 'narrow', children }: LayoutProps) {
  const { ctx, t } = usePage();
  const { SITE_NAME, LOGO_URL, ACCENT_COLOR } = ctx.settings;
  const sharedLogo = absoluteLogoUrl(ctx.settings);
  const logo = LOGO_URL || assetUrl(ctx.settings, 'icon.svg');
  return (
    <html lang={languageOf(t)}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{title.includes(SITE_NAME) ? title : `${title} · ${SITE_NAME}`}</title>
        {description && (
          <>
            <meta name="description" content={description} />
            <meta name="theme-color" content={ACCENT_COLOR} />
            <meta name="twitter:card" content="summary" />
            <meta property="og:type" content="website" />
            <meta property="og:site_name" content={SITE_NAME} />
            <meta property="og:title" content={title} />
            <meta property="og:description" content={description} />
            {sharedLogo?.startsWith('http') && <meta property="og:image" content={sharedLogo} />}
          </>
        )}
        <link rel="icon" href={logo} />
        <link rel="stylesheet" href={assetUrl(ctx.settings, 'style.css')} />
        <script type="module" src={assetUrl(ctx.settings, 'script.js')} />
      </head>
      <body>
        <header class="site-header">
          <div class="bar">
            <a class="skip-link" href="#main">
              {t('Skip to content')}
            </a>
            <a class="brand" href="/">
              <img src={logo} alt="" />
              {SITE_NAME}
            </a>
            <MainMenu />
          </div>
        </header>
        <main id="main" class={width}>
          {width !== 'console' && <Alerts />}
          {children}
        </main>
      </body>
    </html>
  );
}
