import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';
import type { Method } from '../../model/sessions/sessions.sql.ts';

export const SessionStarted = defineEvent('session.started', { label: phrase('Logged in'), routine: true }).withData<{
  methods: Method[];
}>();

export const SessionReauthenticated = defineEvent('session.reauthenticated', {
  label: phrase('Reauthenticated'),
  routine: true,
}).withData<{ methods: Method[] }>();

export const SessionEnded = defineEvent('session.ended', { label: phrase('Logged out'), routine: true }).withData<{
  everywhere: boolean;
}>();
