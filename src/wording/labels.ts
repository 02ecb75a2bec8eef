// Labels for statuses, shared by pages and Discord messages.
import { phrase } from './translate.ts';

export const INVITE_LABELS = {
  pending: phrase('Open'),
  used: phrase('Used'),
  expired: phrase('Expired'),
  canceled: phrase('Canceled'),
  rejected: phrase('Declined'),
};

/** The status of an account. */
export const STATUS_LABELS = {
  pending: phrase('Pending'),
  active: phrase('Active'),
  suspended: phrase('Suspended'),
  expired: phrase('Expired'),
  deleted: phrase('Deleted'),
};

/** What an application is waiting for. */
export const STAGE_LABELS = {
  awaiting_email: phrase('Email not confirmed'),
  awaiting_discord: phrase('Awaiting Discord'),
  ready: phrase('Ready for review'),
};

export const REFERRAL_LABELS = {
  pending: phrase('Pending'),
  holding: phrase('In hold period'),
  confirmed: phrase('Confirmed'),
  failed: phrase('Failed'),
};

/** Why a referral failed. */
export const FAILURE_LABELS = {
  left: phrase('they left the server'),
  lost_role: phrase('they lost the role'),
  expired: phrase('they did not get the role in time'),
  screening: phrase("they did not finish the server's membership screening"),
  denied: phrase('their application was denied'),
  invitee_suspended: phrase('they are suspended'),
  invitee_deleted: phrase('their account was deleted'),
  inviter_not_allowed: phrase('the inviter is suspended, has expired or is not allowed to invite'),
  inviter_left: phrase('the inviter left the server or lost the role that lets them refer'),
  inviter_deleted: phrase("the inviter's account was deleted"),
  voided: phrase('staff voided it'),
};

export const PERIOD_LABELS = { week: phrase('This week'), month: phrase('This month'), all: phrase('All time') };

export const approvalNotice = (status: string): string =>
  status === 'expired'
    ? phrase('{name} is approved, but their membership has already expired. An admin can extend it.')
    : phrase('{name} is now a member.');
