import type { JsonRow } from '../../../db/fields.ts';
import { jsonObject } from '../../../db/sql.ts';
import type { EventKind } from '../../engine/event.ts';
import { events } from '../../engine/events/events.sql.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { InviteAccepted, InviteCanceled, InviteCreated, InviteRejected } from '../../model/invites/events.ts';
import { apiInviteSnapshot, parseInviteSnapshot } from '../../model/invites/snapshots.ts';
import { apiUserSnapshot, parseUserSnapshot } from '../../model/users/snapshots.ts';
import type { InviteAction, InviteHooks } from './hook-types.ts';

const EVENT_BY_ACTION: [InviteAction, EventKind][] = [
  ['Create', InviteCreated],
  ['Accept', InviteAccepted],
  ['Cancel', InviteCanceled],
  ['Reject', InviteRejected],
];

/** One subscriber for each `after…Invite` hook that the operator passed to `createGuestlist`. */
export const afterHookSubscribers = (hooks: InviteHooks): Subscriber<{ actor: JsonRow | null; invite: JsonRow }>[] =>
  EVENT_BY_ACTION.filter(([action]) => hooks[`after${action}Invite`]).map(([action, kind]) => ({
    name: `hook.after${action}Invite`,
    events: [kind],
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
