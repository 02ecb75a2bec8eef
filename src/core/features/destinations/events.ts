import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const DestinationPaused = defineEvent('destination.paused', { label: phrase('Sending paused') }).withData<{
  destination: string;
  reason: string;
  cause?: string;
}>();

export const DestinationResumed = defineEvent('destination.resumed', { label: phrase('Sending resumed') }).withData<{
  destination: string;
}>();

export const DestinationRetried = defineEvent('destination.retried', { label: phrase('Sending retried') }).withData<{
  destination: string;
}>();
