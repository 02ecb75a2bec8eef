import type { Child } from 'hono/jsx';
import { isStaffRole } from '../../core/access/roles.ts';
import { assetUrl } from '../assets.ts';
import { useScene } from '../scene.ts';

export function MenuLink({ href, exact, children }: { href: string; exact?: boolean; children: Child }) {
  const { pathname } = useScene().url;
  const isHere = pathname === href || (!exact && pathname.startsWith(`${href}/`));
  return (
    <a href={href} aria-current={isHere ? 'page' : undefined}>
      {children}
    </a>
  );
}

function Menu() {
  const { ctx, t, viewer } = useScene();
  return (
    <nav class="menu" aria-label={t('Main')}>
      {viewer ? (
        <>
          <MenuLink href="/invites">{t('Invites')}</MenuLink>
          <MenuLink href="/account">{t('Account')}</MenuLink>
          {isStaffRole(ctx, viewer.role) && <MenuLink href="/admin">{t('Applications')}</MenuLink>}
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

function Alerts() {
  const { notice, failure } = useScene();
  const messages = failure ? new Set([failure.message, ...(failure.validation_errors?.form_errors ?? [])]) : [];
  return (
    <>
      {notice && (
        <p class="alert good" role="status">
          {notice}
        </p>
      )}
      {failure && (
        <p class="alert bad" role="alert">
          {[...messages].join(' ')}
        </p>
      )}
    </>
  );
}

export interface LayoutProps {
  title: string;
  width?: 'narrow' | 'medium' | 'wide';
  children: Child;
}

export function Layout({ title, width = 'narrow', children }: LayoutProps) {
  const { ctx, t } = useScene();
  const { SITE_NAME } = ctx.settings;
  return (
    <html lang={t('en')}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{title.includes(SITE_NAME) ? title : `${title} · ${SITE_NAME}`}</title>
        <link rel="icon" href={assetUrl('icon.svg')} />
        <link rel="stylesheet" href={assetUrl('style.css')} />
      </head>
      <body>
        <header class="top">
          <div class="bar">
            <a class="skip" href="#main">
              {t('Skip to the content')}
            </a>
            <a class="brand" href="/">
              <img src={assetUrl('icon.svg')} alt="" />
              {SITE_NAME}
            </a>
            <Menu />
          </div>
        </header>
        <main id="main" class={width}>
          <Alerts />
          {children}
        </main>
      </body>
    </html>
  );
}
