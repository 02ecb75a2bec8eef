import { expect, test } from 'vitest';
import { startSite } from './support/site.ts';

test('each request takes one database round trip, or two if it involves a password', async () => {
  const site = await startSite();
  const { admin, stranger } = site;
  const [{ code }, ada, bob] = [await site.invite(), await site.apply(), await site.apply()];
  const member = await site.join();
  const [upgrade, doomed, unwanted] = [
    await site.invite({ role: 'moderator' }),
    await site.invite(),
    await site.invite({ email: 'x@example.com' }),
  ];
  const calls = {
    accept: [1, () => member.post(`/invites/${upgrade.code}/accept`)],
    cancel: [1, () => admin.post(`/invites/${doomed.code}/cancel`)],
    reject: [1, () => stranger.post(`/invites/${unwanted.code}/reject`)],
    generate: [1, () => admin.post('/invites/generate')],
    create: [1, () => admin.post('/invites', { max_uses: 5 })],
    list: [1, () => admin.get('/invites')],
    preview: [1, () => stranger.get(`/invites/${code}`)],
    me: [1, () => admin.get('/me')],
    applications: [1, () => admin.get('/applications')],
    approve: [1, () => admin.post(`/applications/${ada.id}/approve`)],
    deny: [1, () => admin.post(`/applications/${bob.id}/deny`)],
    register: [2, () => site.register(code)],
    login: [2, () => site.logIn('root')],
  };
  for (const [name, [trips, call]] of Object.entries(calls)) expect(await site.countTrips(call), name).toBe(trips);
});
