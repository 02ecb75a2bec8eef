import type { EventType } from '../db/events.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from './translate.ts';

const OF_DISCORD = {
  'user.linked': phrase('Discord linked'),
  'user.unlinked': phrase('Discord unlinked'),
  'user.link_requested': phrase('Link code made'),
  'user.reminded': phrase('Applicant reminded'),
  'server_invite.requested': phrase('Server invite asked for'),
  'server_invite.minted': phrase('Server invite made'),
  'server_invite.revoked': phrase('Server invites revoked'),
  'referral.link_made': phrase('Referral link made'),
  'referral.reserved': phrase('Token reserved'),
  'referral.released': phrase('Token released'),
  'referral.joined': phrase('Referral joined'),
  'referral.holding': phrase('Referral holding'),
  'referral.confirmed': phrase('Referral confirmed'),
  'referral.failed': phrase('Referral failed'),
  'referral.milestone': phrase('Milestone reached'),
  'referral.check_requested': phrase('Check asked for'),
  'referral.tokens_granted': phrase('Tokens granted'),
  'referral.tokens_reset': phrase('Tokens reset'),
  'job.recurring_started': phrase('Recurring jobs started'),
};

export const EVENT_LABELS: Record<EventType, string> = {
  'invite.created': phrase('Invite made'),
  'invite.granted': phrase('Invites granted'),
  'invite.accepted': phrase('Invite accepted'),
  'invite.canceled': phrase('Invite canceled'),
  'invite.rejected': phrase('Invite declined'),
  'invite.resent': phrase('Invite resent'),
  'invite.renewed': phrase('Invite renewed'),
  'invite.deleted': phrase('Invite deleted'),
  'invite.bulk_requested': phrase('Many invites asked for'),
  'user.registered': phrase('Registered'),
  'import.requested': phrase('Import asked for'),
  'invite.imported': phrase('Invite imported'),
  'user.imported': phrase('Imported'),
  'user.welcomed': phrase('Welcome mail asked for'),
  'user.approved': phrase('Approved'),
  'user.denied': phrase('Denied'),
  'user.suspended': phrase('Suspended'),
  'user.restored': phrase('Restored'),
  'user.updated': phrase('Account changed'),
  'user.deleted': phrase('Account deleted'),
  'user.confirmation_requested': phrase('Confirmation asked for'),
  'user.reset_requested': phrase('Reset asked for'),
  'user.password_link_made': phrase('Password link made'),
  'user.password_changed': phrase('Password changed'),
  'waitlist.requested': phrase('Waitlist asked for'),
  'waitlist.joined': phrase('Waitlist joined'),
  'waitlist.invited': phrase('Invited from the waitlist'),
  'waitlist.declined': phrase('Declined from the waitlist'),
  'usage.reported': phrase('Usage reported'),
  'api_key.created': phrase('API key made'),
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
  api: phrase('by API'),
  page: phrase('on a page'),
  discord: phrase('in Discord'),
  cli: phrase('by command'),
  system: phrase('automatically'),
};
