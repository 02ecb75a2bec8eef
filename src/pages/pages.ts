import { memoize } from '../memoize.ts';
import { hasReferrals, joinMode, usesOauth } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { apiKeysPage } from './admin/api-keys.tsx';
import { appPage } from './admin/app.tsx';
import { applicationsPage } from './admin/applications.tsx';
import { appsPage, newAppPage } from './admin/apps.tsx';
import { auditPage } from './admin/audit.tsx';
import { bulkInvitePage } from './admin/bulk-invite.tsx';
import { groupsPage } from './admin/groups.tsx';
import { adminInvitesPage } from './admin/invites.tsx';
import { jobsPage } from './admin/jobs.tsx';
import { memberPage } from './admin/member.tsx';
import { membersPage } from './admin/members.tsx';
import { membershipsPage } from './admin/memberships.tsx';
import { newInvitePage } from './admin/new-invite.tsx';
import { overviewPage } from './admin/overview.tsx';
import { questionsPage } from './admin/questions.tsx';
import { referralsPage } from './admin/referrals.tsx';
import { adminRulesPage, rulesVersionPage } from './admin/rules.tsx';
import { settingsPage } from './admin/settings.tsx';
import { suspendBranchPage } from './admin/suspend-branch.tsx';
import { treePage } from './admin/tree.tsx';
import { adminWaitlistPage } from './admin/waitlist.tsx';
import { deliveriesPage, webhooksPage } from './admin/webhooks.tsx';
import type { ConsoleMenu } from './console-section.ts';
import { discordCallbackPage, discordJoinPage, discordLoginPage } from './discord/oauth.tsx';
import { referralJoinPage, referralPage } from './discord/referral.tsx';
import { accountExportPage, accountPage } from './member/account.tsx';
import { authenticatorPage } from './member/add-factor.tsx';
import { memberAppsPage } from './member/apps.tsx';
import { inviteDetailsPage } from './member/invite-details.tsx';
import { invitesPage } from './member/invites.tsx';
import { requiredFactorPage } from './member/required-factor.tsx';
import { rulesPage } from './member/rules.tsx';
import type { Page } from './page.ts';
import { apiReferencePage } from './public/api-reference.tsx';
import { applicationStatusPage } from './public/application-status.tsx';
import { confirmEmailPage } from './public/confirm-email.tsx';
import { gateProblemPage } from './public/gate-problem.tsx';
import { homePage } from './public/home.tsx';
import { invitePage } from './public/invite.tsx';
import { loginPage, logoutPage } from './public/login.tsx';
import { forgotPasswordPage, resetPasswordPage } from './public/password-reset.tsx';
import { inviteCodeRedirectPage, registerPage } from './public/register.tsx';
import { secondFactorPage } from './public/second-factor.tsx';
import { setupPage } from './public/setup.tsx';
import { waitlistConfirmPage, waitlistPage } from './public/waitlist.tsx';

/** Every page outside the console that these settings turn on. */
export const pagesFor = (settings: Settings): Page[] => [
  // Someone who won't accept new rules can still manage their account, and leave.
  ...[
    ...[
      setupPage,
      loginPage,
      gateProblemPage,
      secondFactorPage,
      logoutPage,
      forgotPasswordPage,
      resetPasswordPage,
      confirmEmailPage,
    ],
    ...[rulesPage, accountPage(settings), accountExportPage, requiredFactorPage, authenticatorPage],
  ].map((page) => ({ ...page, opensBeforeRules: true })),
  ...[homePage, inviteCodeRedirectPage, invitePage, registerPage, applicationStatusPage(settings)],
  ...[memberAppsPage, invitesPage, inviteDetailsPage],
  ...[waitlistPage, waitlistConfirmPage, apiReferencePage],
  ...(hasReferrals(settings) ? [referralPage, referralJoinPage] : []),
  ...(joinMode(settings) === 'oauth' ? [discordJoinPage] : []),
  ...(settings.DISCORD_LOGIN ? [discordLoginPage] : []),
  ...(usesOauth(settings) ? [discordCallbackPage] : []),
];

/** The console's menu lists its sections in this order. */
export const consolePages = memoize((settings: Settings): Page[] => [
  ...[overviewPage, applicationsPage, membersPage, memberPage, suspendBranchPage, membershipsPage, treePage],
  ...[adminInvitesPage, newInvitePage, bulkInvitePage, adminWaitlistPage],
  ...(hasReferrals(settings) ? [referralsPage] : []),
  ...[appsPage, newAppPage, appPage, groupsPage],
  ...[questionsPage, settingsPage, adminRulesPage, rulesVersionPage],
  ...[auditPage, jobsPage, apiKeysPage, webhooksPage, deliveriesPage],
]);

export const consoleMenu = (settings: Settings): ConsoleMenu =>
  consolePages(settings).flatMap(({ path, section, enabledIf }) =>
    section && enabledIf?.(settings) !== false ? [{ path, ...section }] : [],
  );
