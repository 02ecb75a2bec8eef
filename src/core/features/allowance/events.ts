import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

/** `total` is present for a step of the schedule, and is how many the member has earned by then. */
export const InvitesGranted = defineEvent('invite.granted', { label: phrase('Invites granted') }).withData<{
  amount: number;
  total?: number;
}>();
