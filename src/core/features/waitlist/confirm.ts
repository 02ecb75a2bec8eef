import { eq, not, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { combine, db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { readLink } from '../../engine/secrets.ts';
import { mustBeValidToken, tokenInput } from '../accounts/tokens.ts';
import { waitlistOperation } from './enabled.ts';
import { WaitlistJoined } from './events.ts';
import { waitlist, waitlistRequests } from './waitlist.sql.ts';

export const confirmInput = tokenInput.extend({
  without_message: field.boolean.optional().meta({ description: 'Leaves out a message that someone else wrote.' }),
});

/** The entry and the request that a confirmation link is for. */
function readWaitlistToken(ctx: Context, token: string) {
  const { id = '', nonce = '' } = readLink(ctx, 'waitlist', token) ?? {};
  const entry = rowWhere(waitlist, eq(waitlist.id, id));
  const request = rowWhere(
    waitlistRequests,
    allOf(eq(waitlistRequests.entry_id, id), eq(waitlistRequests.nonce, nonce)),
  );
  // An entry has the nonce of the link that confirmed it. A link from the first release has no request, and its nonce and
  // message are on the entry from the start.
  const hasEntryNonce = entry.matches(eq(waitlist.nonce, nonce));
  const isUnconfirmed = entry.matches(eq(waitlist.status, 'unconfirmed'));
  return {
    id,
    nonce,
    entry,
    isValid: sql`${isUnconfirmed} and (${request.exists} or ${hasEntryNonce})`,
    hasBeenUsed: allOf(hasEntryNonce, not(isUnconfirmed)),
    message: sql<
      string | null
    >`iif(${hasEntryNonce}, ${entry.get(waitlist.message)}, ${request.get(waitlistRequests.message)})`,
  };
}

/** Whether this link has been used, and the message that it would confirm, so that the email's owner can check it. */
export const previewWaitlistLink = waitlistOperation(
  'anyone',
  (ctx, caller, token: string): Promise<{ used: boolean; message: string | null }> => {
    const { isValid, hasBeenUsed, message } = readWaitlistToken(ctx, token);
    return read(ctx, caller, {
      result: combine({
        used: selectValue(asBoolean(hasBeenUsed)),
        message: selectValue(sql<string | null>`iif(${isValid}, ${message}, null)`),
      }),
    });
  },
);

export const confirmWaitlistEntry = waitlistOperation(
  'anyone',
  (ctx, caller, { token, without_message }: z.output<typeof confirmInput>): Promise<void> => {
    const { id, nonce, entry, isValid, hasBeenUsed, message } = readWaitlistToken(ctx, token);
    return change(ctx, caller, {
      require: [
        rule(not(hasBeenUsed), 'VALIDATION_FAILED', {
          field: 'token',
          message: phrase('Your email is already confirmed.'),
        }),
        mustBeValidToken(ctx, caller, isValid),
      ],
      events: [WaitlistJoined({ data: { entry_id: id } })],
      write: [
        entry.update({ status: 'waiting', kept_until: null, message: without_message ? null : message, nonce }),
        db.delete(waitlistRequests).where(eq(waitlistRequests.entry_id, id)),
      ],
    });
  },
);
