import { memoize } from '../memoize.ts';
import { hasReferrals, joinMode, usesOauth } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { applicationsPage } from './admin/applications.tsx';
import { auditPage } from './admin/audit.tsx';
import { branchPage } from './admin/branch.tsx';
import { bulkPage } from './admin/bulk.tsx';
import { allInvitesPage } from './admin/invites.tsx';
import { jobsPage } from './admin/jobs.tsx';
import { keysPage } from './admin/keys.tsx';
import { memberPage } from './admin/member.tsx';
import { membersPage } from './admin/members.tsx';
import { newInvitePage } from './admin/new-invite.tsx';
import { overviewPage } from './admin/overview.tsx';
import { referralsPage } from './admin/referrals.tsx';
import { settingsPage } from './admin/settings.tsx';
import { treePage } from './admin/tree.tsx';
import { waitingPage } from './admin/waitlist.tsx';
import { deliveriesPage, webhooksPage } from './admin/webhooks.tsx';
import type { ConsoleMenu } from './console-section.ts';
import { callbackPage, oneClickPage } from './discord/oauth.tsx';
import { referralJoinPage, referralPage } from './discord/referral.tsx';
import { homePage } from './guest/home.tsx';
import { invitePage } from './guest/invite.tsx';
import { loginPage, logoutPage } from './guest/login.tsx';
import { confirmPage, forgotPage, resetPage } from './guest/recovery.tsx';
import { referencePage } from './guest/reference.tsx';
import { registerPage, typedCodePage } from './guest/register.tsx';
import { setupPage } from './guest/setup.tsx';
import { statusPage } from './guest/status.tsx';
import { waitlistConfirmPage, waitlistPage } from './guest/waitlist.tsx';
import { accountPage, exportPage } from './member/account.tsx';
import { oneInvitePage } from './member/invite.tsx';
import { invitesPage } from './member/invites.tsx';
import type { Page } from './page.ts';

/** Every page that these settings turn on. The console's menu lists its sections in this order. */
export const pagesFor = (settings: Settings): Page[] => [
  ...[homePage, setupPage, loginPage, logoutPage, forgotPage, resetPage, confirmPage],
  ...[typedCodePage, invitePage, registerPage, statusPage(settings)],
  ...[invitesPage, oneInvitePage, accountPage(settings), exportPage],
  ...[overviewPage, applicationsPage, membersPage, memberPage, branchPage, treePage],
  ...[allInvitesPage, newInvitePage, bulkPage],
  ...(settings.WAITLIST ? [waitlistPage, waitlistConfirmPage, waitingPage] : []),
  ...(hasReferrals(settings) ? [referralPage, referralJoinPage, referralsPage] : []),
  ...[auditPage, jobsPage, keysPage, webhooksPage, deliveriesPage, settingsPage, referencePage],
  ...(joinMode(settings) === 'oauth' ? [oneClickPage] : []),
  ...(usesOauth(settings) ? [callbackPage] : []),
];

export const consoleMenu = memoize(
  (settings: Settings): ConsoleMenu =>
    pagesFor(settings).flatMap(({ path, section }) => (section ? [{ path, ...section }] : [])),
);
