import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const GroupCreated = defineEvent('group.created', { label: phrase('Group created') }).withData<{
  name: string;
}>();

export const GroupDeleted = defineEvent('group.deleted', { label: phrase('Group deleted') }).withData<{
  name: string;
}>();
