import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const UsageReported = defineEvent('usage.reported', {
  label: phrase('Usage reported'),
  routine: true,
}).withData<{ bytes?: number; files?: number; urls?: number; absolute: boolean }>();
