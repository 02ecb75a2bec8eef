import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const UsernameFreed = defineEvent('username.freed', { label: phrase('Retired username freed') });
