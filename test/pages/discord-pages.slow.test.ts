import { expect, test } from 'vitest';
import { faultsOf, startBrowser } from '../support/browser.ts';
import { IDS } from '../support/discord.ts';
import { startReferralSite } from '../support/referral-site.ts';

test('axe finds nothing on the pages that Discord adds', async () => {
  const site = await startReferralSite({ APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID, SITE_NAME: 'The Reading Room' });
  const inviter = await site.inviter('amber');
  site.giveRole(await site.refer(inviter));
  await site.refer(inviter);
  await site.pass('2h');
  const applicant = await site.apply();
  await site.settle();
  const open = await startBrowser(site, { viewport: { width: 1000, height: 700 } });
  const pages = {
    referral: [inviter.link],
    'status-discord': [applicant.status_url],
    'account-discord': ['/account', site.admin],
    'admin-referrals': ['/admin/referrals', site.admin],
  };
  for (const [name, [path, user]] of Object.entries(pages))
    expect(await faultsOf(await open(path, user), name)).toEqual([]);
});
