import type { InviteAction, InviteHooks } from '../core/invites/hooks.ts';
import { frozenInvite, frozenUser, thawInvite, thawUser } from '../core/jobs/snapshots.ts';
import { events } from '../db/change.sql.ts';
import type { EventType } from '../db/events.ts';
import { type Frozen, jsonOf } from '../db/frozen.ts';
import type { Subscriber } from './subscriber.ts';

const EVENTS: [InviteAction, EventType][] = [
  ['Create', 'invite.created'],
  ['Accept', 'invite.accepted'],
  ['Cancel', 'invite.canceled'],
  ['Reject', 'invite.rejected'],
];

export const afterHooks = (hooks: InviteHooks): Subscriber<{ actor: Frozen | null; invite: Frozen }>[] =>
  EVENTS.filter(([action]) => hooks[`after${action}Invite`]).map(([action, type]) => ({
    name: `hook.after${action}Invite`,
    events: [type],
    freeze: (ctx) => jsonOf({ actor: frozenUser(ctx, events.actor_id), invite: frozenInvite(ctx, 'with its code') }),
    async run(ctx, { event, payload }) {
      const attempt = {
        id: event.id,
        actor: thawUser(ctx, payload.actor),
        invite: thawInvite(ctx, payload.invite),
        newAccount: !!event.data.new_account,
      };
      await hooks[`after${action}Invite`]?.(attempt);
    },
  }));
