import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

/** The event of a branch's root has `include_descendants`. That of each descendant names the root in `branch_of`. */
type BranchData = { include_descendants?: boolean; branch_of?: string };

export const UserSuspended = defineEvent('user.suspended', { label: phrase('Suspended') }).withData<BranchData>();

/** In place of `user.suspended`, for a branch whose root has been deleted. */
export const BranchSuspended = defineEvent('user.branch_suspended', { label: phrase('Branch suspended') });

/** In place of `user.restored`, when the user's own status does not change. */
export const SuspensionLifted = defineEvent('user.suspension_lifted', { label: phrase('One suspension lifted') });

export const UserRestored = defineEvent('user.restored', { label: phrase('Restored') }).withData<BranchData>();
