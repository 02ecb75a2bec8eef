import type { EventType } from '../db/events.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from './translate.ts';

const OF_DISCORD = {
  'user.linked': phrase('Discord linked'),
  'user.unlinked': phrase('Discord unlinked'),
  'user.link_requested': phrase('Discord link code created'),
  'user.reminded': phrase('Applicant reminded'),
  'server_invite.requested': phrase('Server invite requested'),
  'server_invite.minted': phrase('Server invite created'),
  'server_invite.revoked': phrase('Server invites revoked'),
  'referral.link_made': phrase('Referral link created'),
  'referral.reserved': phrase('Referral token reserved'),
  'referral.released': phrase('Referral token released'),
  'referral.joined': phrase('Referral joined'),
  'referral.holding': phrase('Referral hold period started'),
  'referral.confirmed': phrase('Referral confirmed'),
  'referral.failed': phrase('Referral failed'),
  'referral.milestone': phrase('Milestone reached'),
  'referral.check_requested': phrase('Referral check requested'),
  'referral.tokens_granted': phrase('Referral tokens granted'),
  'referral.tokens_reset': phrase('Referral tokens reset'),
  'job.recurring_started': phrase('Recurring jobs started'),
};

export const EVENT_LABELS: Record<EventType, string> = {
  'invite.created': phrase('Invite created'),
  'invite.granted': phrase('Invites granted'),
  'invite.accepted': phrase('Invite accepted'),
  'invite.canceled': phrase('Invite canceled'),
  'invite.rejected': phrase('Invite declined'),
  'invite.resent': phrase('Invite resent'),
  'invite.renewed': phrase('Invite renewed'),
  'invite.deleted': phrase('Invite deleted'),
  'invite.bulk_requested': phrase('Bulk invites requested'),
  'user.registered': phrase('Registered'),
  'import.requested': phrase('Import requested'),
  'invite.imported': phrase('Invite imported'),
  'user.imported': phrase('Imported'),
  'user.welcomed': phrase('Welcome email requested'),
  'user.approved': phrase('Approved'),
  'user.denied': phrase('Denied'),
  'user.suspended': phrase('Suspended'),
  'user.restored': phrase('Restored'),
  'user.updated': phrase('Account updated'),
  'user.deleted': phrase('Account deleted'),
  'user.confirmation_requested': phrase('Email confirmation requested'),
  'user.reset_requested': phrase('Password reset requested'),
  'user.password_link_made': phrase('Password reset link created'),
  'user.password_changed': phrase('Password changed'),
  'waitlist.requested': phrase('Waitlist signup requested'),
  'waitlist.joined': phrase('Joined the waitlist'),
  'waitlist.invited': phrase('Invited from the waitlist'),
  'waitlist.declined': phrase('Declined from the waitlist'),
  'usage.reported': phrase('Usage reported'),
  'api_key.created': phrase('API key created'),
  'api_key.revoked': phrase('API key revoked'),
  'webhook.created': phrase('Webhook added'),
  'webhook.deleted': phrase('Webhook deleted'),
  'settings.updated': phrase('Settings changed'),
  'job.retried': phrase('Job retried'),
  'session.started': phrase('Logged in'),
  'session.ended': phrase('Logged out'),
  ...OF_DISCORD,
};

/** Those of the events that can happen with these settings. */
export const labelsFor = ({ DISCORD_TOKEN }: Settings): Record<string, string> =>
  Object.fromEntries(Object.entries(EVENT_LABELS).filter(([type]) => DISCORD_TOKEN || !(type in OF_DISCORD)));

export const SURFACE_LABELS: Record<string, string> = {
  api: phrase('via the API'),
  page: phrase('via the web'),
  discord: phrase('in Discord'),
  cli: phrase('via the CLI'),
  system: phrase('automatically'),
};
