import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

type EntryData = { entry_id: string };

export const WaitlistRequested = defineEvent('waitlist.requested', {
  label: phrase('Waitlist signup requested'),
  pruned: true,
}).withData<EntryData>();

export const WaitlistJoined = defineEvent('waitlist.joined', {
  label: phrase('Joined the waitlist'),
}).withData<EntryData>();

export const WaitlistInvited = defineEvent('waitlist.invited', {
  label: phrase('Invited from the waitlist'),
}).withData<EntryData>();

export const WaitlistDeclined = defineEvent('waitlist.declined', {
  label: phrase('Declined from the waitlist'),
}).withData<EntryData>();
