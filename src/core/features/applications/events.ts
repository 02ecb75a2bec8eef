import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const ApplicantReminded = defineEvent('user.reminded', {
  label: phrase('Applicant reminded'),
  needsDiscord: true,
});
