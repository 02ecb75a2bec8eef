import type { APIInvite, APIUser } from 'discord-api-types/v10';
import { recordRevokedInvites } from '../../core/features/discord-accounts/server-invites.ts';
import { recurringSubscriber } from '../../core/features/jobs/recurring.ts';
import { ReferralCheckRequested } from '../../core/features/referrals/events.ts';
import { SECOND } from '../../settings/duration.ts';
import { discordRequest } from '../rest.ts';
import { revokeServerInvite } from '../server.ts';
import { nextCheckAt } from './check.ts';

const MAX_REVOKED_PER_RUN = 10;

/** Revokes server invites that the bot did not create. It runs only with ENFORCE_BOT_INVITES. */
export const enforceBotInvitesSubscriber = recurringSubscriber({
  name: 'discord.enforce',
  events: [ReferralCheckRequested],
  async run(ctx, job) {
    const bot = (await discordRequest<APIUser>(ctx, 'GET', '/users/@me')).body;
    const { body } = await discordRequest<APIInvite[]>(ctx, 'GET', `/guilds/${ctx.settings.GUILD_ID}/invites`, {
      requiredPermission: 'Manage Server',
    });
    const notCreatedByBot = body.filter(({ inviter }) => inviter?.id !== bot.id);
    const revoked: { code: string; creatorId: string }[] = [];
    try {
      for (const { code, inviter } of notCreatedByBot.slice(0, MAX_REVOKED_PER_RUN)) {
        // One more is needed to record them.
        if (job.subrequestsLeft() < 2) break;
        await revokeServerInvite(ctx, code);
        revoked.push({ code, creatorId: inviter?.id ?? '' });
      }
    } finally {
      if (revoked.length) await recordRevokedInvites(ctx, revoked);
    }
    return notCreatedByBot.length > revoked.length ? new Date(ctx.now() + 2 * SECOND) : nextCheckAt(ctx);
  },
});
