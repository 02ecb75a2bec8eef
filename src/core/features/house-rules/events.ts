import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const RulesAccepted = defineEvent('user.rules_accepted', { label: phrase('Rules accepted') }).withData<{
  version: string;
}>();

export const RulesAcceptanceRequested = defineEvent('rules.acceptance_requested', {
  label: phrase('Everyone asked to accept the rules'),
}).withData<{ version: string }>();
