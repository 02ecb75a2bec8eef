import { and, eq, type SQL } from 'drizzle-orm';
import * as z from 'zod';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Actor } from '../access/caller.ts';
import { type Person, person, personShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { byIdOrCode } from './codes.ts';
import { type Invite, selectInvite } from './invite.ts';
import { invites, inviteUses } from './invites.sql.ts';
import { manages } from './rules.ts';
import { ofInvite } from './status.ts';

export const useShape = z.object({ user: personShape, used_at: z.date() }).meta({ id: 'InviteUse' });

export function listUses(
  ctx: Context,
  actor: Actor,
  idOrCode: string,
  page: PageInput,
): Promise<Page<z.output<typeof useShape>>> {
  const which = byIdOrCode(ctx, idOrCode);
  const fields = { id: inviteUses.id, user: person(inviteUses.user_id) as SQL<Person>, used_at: inviteUses.used_at };
  return read(ctx, {
    require: manages(ctx, actor, which),
    result: paged(page, inviteUses.id, 'oldest first', ({ after, order, limit }) =>
      db
        .select(fields)
        .from(inviteUses)
        .where(and(eq(inviteUses.invite_id, ofInvite(which, invites.id)), after))
        .orderBy(order)
        .limit(limit),
    ),
  });
}

export function getInvite(ctx: Context, actor: Actor, idOrCode: string): Promise<Invite> {
  const which = byIdOrCode(ctx, idOrCode);
  return read(ctx, { require: manages(ctx, actor, which), result: selectInvite(ctx, actor, which) });
}
