import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const ImportRequested = defineEvent('import.requested', { label: phrase('Import requested') }).withData<{
  members?: number;
  invites?: number;
  mail?: boolean;
  links?: boolean;
}>();

export const InviteImported = defineEvent('invite.imported', { label: phrase('Invite imported') });

export const UserWelcomed = defineEvent('user.welcomed', { label: phrase('Welcome email requested') });
