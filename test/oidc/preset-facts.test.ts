import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

const addPreset = (site, preset) => ok(site.admin.post('/apps', { preset, url: `https://${preset}.example.com` }));

test("Gitea's and Forgejo's tiles start a login", async () => {
  const site = await startSite();
  for (const preset of ['forgejo', 'gitea']) await addPreset(site, preset);
  expect((await ok(site.admin.get('/me/apps'))).apps.map(({ launch_url }) => launch_url)).toEqual([
    'https://forgejo.example.com/user/oauth2/guestlist',
    'https://gitea.example.com/user/oauth2/guestlist',
  ]);
});

test('staff who suspend someone are told of apps that take a logout too, as their own keys outlast it', async () => {
  const site = await startSite();
  const [ada, immich] = [await site.join(), await addPreset(site, 'immich')];
  for (const path of [`/admin/members/${ada.id}`, `/admin/members/${ada.id}/branch`])
    expect((await site.admin.page(path)).text, path).toContain('remove suspended people there too: Immich.');
  const { text } = await site.admin.page(`/admin/apps/${immich.id}`);
  expect(text).toContain('not the app passwords or API keys');
  expect(text).toContain('apply the role at every login');
});
