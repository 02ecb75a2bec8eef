import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/events/define.ts';
import type { EventData } from '../../engine/events/events.sql.ts';

export const SettingsUpdated = defineEvent('settings.updated', {
  label: phrase('Settings changed'),
}).withData<EventData>();
