import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const UserExpiring = defineEvent('user.expiring', { label: phrase('Membership ends soon') });
export const UserExpired = defineEvent('user.expired', { label: phrase('Membership expired') });
/** An admin has brought back someone who had expired. */
export const UserRenewed = defineEvent('user.renewed', { label: phrase('Membership renewed') });

/** Each of these is the first event of a change to many members, who get events of their own. */
export const MembershipsExtended = defineEvent('membership.extended', {
  label: phrase('Memberships extended'),
}).withData<{
  group?: string;
  extend_by?: string;
  expires_at?: string | null;
}>();
export const MembershipsChecked = defineEvent('membership.checked', {
  label: phrase('Memberships checked'),
  routine: true,
});
