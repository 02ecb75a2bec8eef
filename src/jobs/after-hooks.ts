import { events } from '../core/engine/events/events.sql.ts';
import type { EventType } from '../core/features/all.ts';
import type { InviteAction, InviteHooks } from '../core/features/invites/hook-types.ts';
import {
  apiInviteSnapshot,
  apiUserSnapshot,
  parseInviteSnapshot,
  parseUserSnapshot,
} from '../core/model/users/snapshots.ts';
import type { JsonRow } from '../db/fields.ts';
import { jsonObject } from '../db/sql.ts';
import type { Subscriber } from './subscriber.ts';

const EVENT_BY_ACTION: [InviteAction, EventType][] = [
  ['Create', 'invite.created'],
  ['Accept', 'invite.accepted'],
  ['Cancel', 'invite.canceled'],
  ['Reject', 'invite.rejected'],
];

/** One subscriber for each `after…Invite` hook that the operator passed to `createGuestlist`. */
export const afterHookSubscribers = (hooks: InviteHooks): Subscriber<{ actor: JsonRow | null; invite: JsonRow }>[] =>
  EVENT_BY_ACTION.filter(([action]) => hooks[`after${action}Invite`]).map(([action, type]) => ({
    name: `hook.after${action}Invite`,
    events: [type],
    snapshot: (ctx) =>
      jsonObject({ actor: apiUserSnapshot(ctx, events.actor_id), invite: apiInviteSnapshot(ctx, { withCode: true }) }),
    async run(ctx, { event, payload }) {
      const attempt = {
        id: event.id,
        actor: parseUserSnapshot(ctx, payload.actor),
        invite: parseInviteSnapshot(ctx, payload.invite),
        newAccount: !!event.data.new_account,
      };
      await hooks[`after${action}Invite`]?.(attempt);
    },
  }));
