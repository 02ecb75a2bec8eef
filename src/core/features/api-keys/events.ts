import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const ApiKeyCreated = defineEvent('api_key.created', { label: phrase('API key created') }).withData<{
  key_id: string;
  name: string;
  read_only: boolean;
}>();

export const ApiKeyRevoked = defineEvent('api_key.revoked', { label: phrase('API key revoked') }).withData<{
  key_id: string;
  name: string;
}>();
