import { change } from '../../db/change.ts';
import type { Rules } from '../../db/rule.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin, isMember } from '../access/rules.ts';
import type { Context } from '../context.ts';
import type { WithReason } from '../fields.ts';
import { dropPersonalJobs, erase } from './erase.ts';
import { type Proof, prove } from './reauthenticate.ts';
import { anAdminRemains, exists, outranks } from './rules.ts';

const remove = (ctx: Context, actor: Actor, id: string, require: Rules, reason?: string): Promise<void> =>
  change(ctx, {
    require,
    event: { type: 'user.deleted', by: actor, userId: id, reason },
    write: [dropPersonalJobs(ctx, id)],
    afterJobs: erase(ctx, id),
    ensure: anAdminRemains,
  });

export async function deleteOwnAccount(ctx: Context, actor: Actor, proof: Proof): Promise<void> {
  const { id, proven } = await prove(ctx, actor, proof);
  return remove(ctx, actor, id, [isMember(actor), proven]);
}

export const deleteUser = (ctx: Context, actor: Actor, id: string, { reason }: WithReason): Promise<void> =>
  remove(ctx, actor, id, [isAdmin(ctx, actor), exists(id), outranks(ctx, actor, id)], reason);
