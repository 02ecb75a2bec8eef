import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const DiscordLinked = defineEvent('user.linked', { label: phrase('Discord linked'), needsDiscord: true });

export const DiscordUnlinked = defineEvent('user.unlinked', { label: phrase('Discord unlinked'), needsDiscord: true });

export const LinkCodeRequested = defineEvent('user.link_requested', {
  label: phrase('Discord link code created'),
  needsDiscord: true,
});

export const ServerInviteRequested = defineEvent('server_invite.requested', {
  label: phrase('Server invite requested'),
  needsDiscord: true,
});

export const ServerInviteCreated = defineEvent('server_invite.minted', {
  label: phrase('Server invite created'),
  needsDiscord: true,
}).withData<{ first: boolean }>();

export const ServerInvitesRevoked = defineEvent('server_invite.revoked', {
  label: phrase('Server invites revoked'),
  needsDiscord: true,
}).withData<{ codes: string[]; makers: string[] }>();
