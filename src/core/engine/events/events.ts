import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../event.ts';

/** It takes the id of a change that timed out, so that the change can no longer commit. */
export const ChangeAbandoned = defineEvent('change.abandoned', { label: phrase('Request timed out'), routine: true });
