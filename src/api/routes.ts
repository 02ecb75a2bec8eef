import * as applications from './applications.ts';
import * as auth from './auth.ts';
import * as invites from './invites.ts';

export const routes = { ...auth, ...invites, ...applications };
