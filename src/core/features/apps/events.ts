import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

type AboutApp = { app_id: string; name: string };

export const AppCreated = defineEvent('app.created', { label: phrase('App added') }).withData<AboutApp>();

export const AppUpdated = defineEvent('app.updated', { label: phrase('App changed') }).withData<
  AboutApp & { fields: string[] }
>();

export const AppDeleted = defineEvent('app.deleted', { label: phrase('App deleted') }).withData<AboutApp>();

export const AppDisconnected = defineEvent('app.disconnected', {
  label: phrase('Logged out of an app'),
}).withData<AboutApp>();
