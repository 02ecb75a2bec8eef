import { phrase } from '../../../wording/translate.ts';
import type { EventData } from '../../engine/event.ts';
import { defineEvent } from '../../engine/event.ts';

export const SettingsUpdated = defineEvent('settings.updated', {
  label: phrase('Settings changed'),
}).withData<EventData>();
