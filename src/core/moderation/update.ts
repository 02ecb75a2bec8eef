import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import { invalid } from '../../refusal.ts';
import { quotaInput } from '../../settings/quota.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin, mayGiveRole } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { anAdminRemains, exists, outranks } from '../accounts/rules.ts';
import { ofUser, selectUser, type User } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';

export const updateUserInput = z.strictObject({
  role: field.role.optional(),
  quota: quotaInput.nullish(),
  can_invite: field.onOff.optional(),
  reason: field.remark,
});

export async function updateUser(
  ctx: Context,
  actor: Actor,
  id: string,
  { reason, ...changes }: z.output<typeof updateUserInput>,
): Promise<User> {
  const { role, can_invite } = changes;
  const fields = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : [name]));
  if (!fields.length) throw invalid(undefined, phrase('Include at least one field to update.'));
  if (role) field.checkRole(ctx, role);
  return change(ctx, {
    require: [
      isAdmin(ctx, actor),
      exists(id),
      outranks(ctx, actor, id),
      !!role && mayGiveRole(actor, role, ofUser(id, users.external_id)),
    ],
    event: { type: 'user.updated', by: actor, userId: id, reason, data: { fields, role, can_invite } },
    write: [db.update(users).set(changes).where(eq(users.id, id))],
    ensure: anAdminRemains,
    result: selectUser(ctx, id),
  });
}
