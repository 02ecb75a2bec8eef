import { whoAmI } from '../../core/accounts/user.ts';
import { linkOffer } from '../../core/links/link.ts';
import { hasLinking } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { DiscordCard, discordActions } from '../discord/account.tsx';
import type { Page } from '../page.ts';
import { Layout } from '../ui/layout.tsx';
import { Heading } from '../ui/parts.tsx';

export const accountPage = (settings: Settings): Page => ({
  path: '/account',
  async view({ ctx, t, actor }) {
    const [user, offer] = await Promise.all([whoAmI(ctx, actor), hasLinking(settings) && linkOffer(ctx, actor)]);
    return (
      <Layout title={t('Your account')} width="medium">
        <Heading title={t('Your account')} lead={`${user.name} · ${user.email}`} />
        {offer && <DiscordCard user={user} offer={offer} />}
      </Layout>
    );
  },
  actions: discordActions(settings),
});
