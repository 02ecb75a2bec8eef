import { applicationsPage } from './admin/applications.tsx';
import { homePage } from './guest/home.tsx';
import { invitePage, registerPage, typedCodePage } from './guest/invite.tsx';
import { loginPage, logoutPage } from './guest/login.tsx';
import { setupPage } from './guest/setup.tsx';
import { statusPage } from './guest/status.tsx';
import { invitesPage } from './member/invites.tsx';
import { type Page, redirect } from './page.ts';

export const pages: Page[] = [
  homePage,
  setupPage,
  loginPage,
  logoutPage,
  typedCodePage,
  invitePage,
  registerPage,
  statusPage,
  invitesPage,
  { path: '/admin', view: async () => redirect('/admin/applications') },
  applicationsPage,
];
