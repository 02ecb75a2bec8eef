import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/events/define.ts';

export const UserApproved = defineEvent('user.approved', { label: phrase('Approved'), counted: true }).withData<{
  automatic?: boolean;
  by_confirming?: boolean;
}>();

export const UserDenied = defineEvent('user.denied', { label: phrase('Denied'), counted: true });

export const ApplicantReminded = defineEvent('user.reminded', {
  label: phrase('Applicant reminded'),
  needsDiscord: true,
});
