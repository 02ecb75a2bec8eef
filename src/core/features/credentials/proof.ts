import type { Part, Phases } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Method } from '../../model/sessions/sessions.sql.ts';

/** A credential that was checked outside the database. It counts only in a change that includes it, which checks that it is still good and spends it. */
export interface Proof extends Part {
  method: Method;
  /** It was signed by a passkey whose key can leave its device. */
  keyCanSync?: boolean;
}

export const proofBy = (method: Method, phases: Phases): Proof => ({ method, ...part(phases) });
