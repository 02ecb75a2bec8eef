import { phrase } from '../../wording/translate.ts';
import { defineEvent } from '../events/define.ts';

export const SessionStarted = defineEvent('session.started', { label: phrase('Logged in'), routine: true });

export const SessionEnded = defineEvent('session.ended', { label: phrase('Logged out'), routine: true }).withData<{
  everywhere: boolean;
}>();
