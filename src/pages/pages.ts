import { joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { applicationsPage } from './admin/applications.tsx';
import { callbackPage, oneClickPage } from './discord/oauth.tsx';
import { homePage } from './guest/home.tsx';
import { invitePage, registerPage, typedCodePage } from './guest/invite.tsx';
import { loginPage, logoutPage } from './guest/login.tsx';
import { setupPage } from './guest/setup.tsx';
import { statusPage } from './guest/status.tsx';
import { accountPage } from './member/account.tsx';
import { invitesPage } from './member/invites.tsx';
import { type Page, redirect } from './page.ts';

export const pagesFor = (settings: Settings): Page[] => [
  homePage,
  setupPage,
  loginPage,
  logoutPage,
  typedCodePage,
  invitePage,
  registerPage,
  statusPage(settings),
  ...(joinMode(settings) === 'oauth' ? [oneClickPage, callbackPage] : []),
  invitesPage,
  accountPage(settings),
  { path: '/admin', view: async () => redirect('/admin/applications') },
  applicationsPage,
];
