import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

/** The inviter and the invitee are Discord ids. One is empty once that person's account is erased. */
type ReferralIds = { referral_id: string; inviter_id: string; invitee_id: string };

export const ReferralLinkCreated = defineEvent('referral.link_made', {
  label: phrase('Referral link created'),
  needsDiscord: true,
}).withData<{ inviter_id: string }>();

export const ReferralReserved = defineEvent('referral.reserved', {
  label: phrase('Referral token reserved'),
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralReleased = defineEvent('referral.released', {
  label: phrase('Referral token released'),
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralJoined = defineEvent('referral.joined', {
  label: phrase('Referral joined'),
  counted: true,
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralRejoined = defineEvent('referral.rejoined', {
  label: phrase('Former member came back by a referral link'),
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralHolding = defineEvent('referral.holding', {
  label: phrase('Referral hold period started'),
  counted: true,
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralConfirmed = defineEvent('referral.confirmed', {
  label: phrase('Referral confirmed'),
  counted: true,
  needsDiscord: true,
}).withData<ReferralIds>();

export const ReferralFailed = defineEvent('referral.failed', {
  label: phrase('Referral failed'),
  counted: true,
  needsDiscord: true,
}).withData<ReferralIds & { reason?: string }>();

export const MilestoneReached = defineEvent('referral.milestone', {
  label: phrase('Milestone reached'),
  needsDiscord: true,
}).withData<{ inviter_id: string; confirmed: number }>();

export const ReferralCheckRequested = defineEvent('referral.check_requested', {
  label: phrase('Referral check requested'),
  needsDiscord: true,
}).withData<{ which: string }>();

export const TokensGranted = defineEvent('referral.tokens_granted', {
  label: phrase('Referral tokens granted'),
  needsDiscord: true,
}).withData<{ inviter_id: string; amount: number }>();

export const TokensReset = defineEvent('referral.tokens_reset', {
  label: phrase('Referral tokens reset'),
  needsDiscord: true,
});
