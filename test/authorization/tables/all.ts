import { applications } from './applications.ts';
import { invitesByCreator, invitesByRecipient } from './invites.ts';
import { site } from './site.ts';
import { users } from './users.ts';

export const TABLES = {
  'users and sessions': users,
  applications,
  'invites, by their creator': invitesByCreator,
  'invites, by their recipient': invitesByRecipient,
  'API keys, the waitlist, webhooks, jobs and referrals': site,
};
