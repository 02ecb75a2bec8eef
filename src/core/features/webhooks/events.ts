import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const WebhookCreated = defineEvent('webhook.created', { label: phrase('Webhook added') }).withData<{
  webhook_id: string;
}>();

export const WebhookDeleted = defineEvent('webhook.deleted', { label: phrase('Webhook deleted') }).withData<{
  webhook_id: string;
}>();

export const WebhookEnabled = defineEvent('webhook.enabled', { label: phrase('Webhook enabled') }).withData<{
  webhook_id: string;
}>();
