import { phrase } from '../../wording/translate.ts';
import { defineEvent } from '../events/define.ts';

/** The event of a branch's root has `include_descendants`. That of each descendant names the root in `branch_of`. */
type BranchData = { include_descendants?: boolean; branch_of?: string };

export const UserSuspended = defineEvent('user.suspended', { label: phrase('Suspended') }).withData<BranchData>();

export const UserRestored = defineEvent('user.restored', { label: phrase('Restored') }).withData<BranchData>();
