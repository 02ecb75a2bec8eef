import { submit } from './browser.ts';
import { ok } from './caller.ts';
import { startFactorSite } from './factors.ts';
import { PASSWORD } from './site.ts';

export const SCOPE = 'openid profile email groups';
export const PROFILE = {
  preferred_username: 'ada',
  email: 'ada@example.com',
  email_verified: true,
  groups: ['member'],
};

/** The site is on localhost and the apps are on 127.0.0.1, so a browser takes them for different sites. */
export async function startProvider() {
  const site = await startFactorSite();
  const register = (fields) => ok(site.admin.post('/apps', { name: 'Wiki', ...fields }));
  return { site, register, ada: await site.confirmedMember({ name: 'ada' }) };
}

export const logIn = (tab) => submit(tab, { name: 'ada', password: PASSWORD }, 'Log in');
export const withoutQuery = (url) => url.split('?')[0];
