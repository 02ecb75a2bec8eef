import * as account from './account.ts';
import * as applications from './applications.ts';
import * as auth from './auth.ts';
import * as invites from './invites.ts';
import * as operations from './operations.ts';
import * as recovery from './recovery.ts';
import * as referrals from './referrals.ts';
import * as users from './users.ts';
import * as waitlist from './waitlist.ts';

export const routes = {
  ...auth,
  ...recovery,
  ...account,
  ...invites,
  ...applications,
  ...users,
  ...waitlist,
  ...referrals,
  ...operations,
};
