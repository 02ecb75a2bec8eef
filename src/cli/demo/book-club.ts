import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from '../../core/features/apps/manage.ts';
import { createGroup } from '../../core/features/groups/manage.ts';
import { updateUser } from '../../core/flows/members/update.ts';
import { rescueAdmin } from '../../core/flows/recovery/rescue.ts';
import { commandContext } from '../context.ts';
import type { Vars } from '../project.ts';
import { appListener } from './app-routes.ts';
import { callerFor } from './caller.ts';
import type { Community } from './community.ts';

const [GROUP, GROUP_MEMBERS] = ['book-club', 8];

/** Starts the sample app, registers it for one group, and returns its URL. It runs until this process ends. */
export async function startBookClub(vars: Vars, { adminId, members }: Community): Promise<string> {
  const ctx = commandContext({ ...vars, PRINT_MAIL: 'false' });
  const admin = callerFor(ctx, adminId);
  await createGroup(ctx, admin, { name: GROUP });
  for (const id of [adminId, ...members.slice(0, GROUP_MEMBERS).map((member) => member.id)])
    await updateUser(ctx, admin, id, { groups: [GROUP], email_verified: id !== adminId || undefined });
  // A passkey needs a confirmed email, and only the operator can vouch for an admin's own.
  await rescueAdmin(ctx, 'admin', { promote: false, email: 'admin@example.com' });

  // It must not keep the process alive if the site fails to start.
  const server = createServer().unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://localhost:${(server.address() as AddressInfo).port}`;
  const [redirectUri, postLogoutRedirectUri] = [`${url}/callback`, `${url}/logged-out`];
  const app = await createApp(ctx, admin, {
    name: 'Book Club',
    url,
    redirect_uris: [redirectUri],
    post_logout_redirect_uris: [postLogoutRedirectUri],
    backchannel_logout_uri: `${url}/backchannel-logout`,
    groups: [GROUP],
    refresh_tokens: false,
  });
  server.on(
    'request',
    appListener(url, {
      issuer: ctx.settings.PUBLIC_URL,
      clientId: app.client_id,
      clientSecret: app.client_secret ?? '',
      redirectUri,
      postLogoutRedirectUri,
    }),
  );
  return url;
}
