import * as account from './account.ts';
import * as applications from './applications.ts';
import * as auth from './auth.ts';
import * as invites from './invites.ts';
import * as operations from './operations.ts';
import * as users from './users.ts';

export const routes = { ...auth, ...account, ...invites, ...applications, ...users, ...operations };
