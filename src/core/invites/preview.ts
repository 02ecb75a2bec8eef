import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { firstAsJson } from '../../db/frozen.ts';
import { asFlag, asValue, mustBe } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Actor } from '../access/caller.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { byCode } from './codes.ts';
import { invites } from './invites.sql.ts';
import { isKnownTo, isLive } from './rules.ts';

export const previewShape = z
  .object({
    code: z.string(),
    role: z.string(),
    inviter: z.object({ name: z.string() }).nullable(),
    private: z.boolean(),
    email: z.string().nullable(),
    expires_at: z.date().nullable(),
    requires_approval: z.boolean(),
  })
  .meta({ id: 'InvitePreview' });
export type Preview = z.output<typeof previewShape>;

/** Enough for its owner to tell which address is meant: `a•••@e•••.com`. */
const mask = (email: string): string => email.replace(/^(.).*@(.).*(\.[^.]+)$/, '$1•••@$2•••$3');

export async function previewInvite(ctx: Context, actor: Actor, code: string): Promise<Preview> {
  const which = byCode(ctx, code);
  const fields = {
    code: invites.code,
    role: invites.role,
    email: invites.email,
    expires_at: invites.expires_at,
    auto_approve: invites.auto_approve,
    inviter: asValue<string | null>(
      sql`iif(${invites.share_inviter_name}, ${ofUser(sql`${invites.created_by_id}`, users.name)}, null)`,
    ),
    signedIn: asFlag(sql`${actor.rank} is not null and ${actor.userId} is not null`),
  };

  const { inviter, email, signedIn, auto_approve, ...invite } = await read(ctx, {
    require: [isKnownTo(ctx, actor, which), isLive(ctx, which)],
    result: firstAsJson(fields, sql`from invites where ${which}`).map(mustBe),
  });
  return {
    ...invite,
    inviter: inviter ? { name: inviter } : null,
    private: email !== null,
    email: email && (signedIn ? email : mask(email)),
    requires_approval: ctx.settings.REQUIRE_APPROVALS && !auto_approve,
  };
}
