import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const InviteCreated = defineEvent('invite.created', {
  label: phrase('Invite created'),
  counted: true,
}).withData<{ bulk?: boolean }>();

export const InviteAccepted = defineEvent('invite.accepted', { label: phrase('Invite accepted') }).withData<{
  new_account: boolean;
}>();

export const InviteCanceled = defineEvent('invite.canceled', { label: phrase('Invite canceled') });

export const InviteRejected = defineEvent('invite.rejected', { label: phrase('Invite declined') });

export const InviteResent = defineEvent('invite.resent', { label: phrase('Invite resent') });

export const InviteRenewed = defineEvent('invite.renewed', { label: phrase('Invite renewed') });

export const InviteDeleted = defineEvent('invite.deleted', { label: phrase('Invite deleted') });

export const BulkInvitesRequested = defineEvent('invite.bulk_requested', {
  label: phrase('Bulk invites requested'),
}).withData<{ rows: number }>();

export const InviteEmailDropped = defineEvent('invite.email_dropped', {
  label: phrase('Invite expired before its email could be sent'),
});
