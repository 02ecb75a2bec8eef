import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectAll } from '../../../db/select.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { wasDeniedByStaff } from '../../model/users/denied.ts';
import * as events from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import { personShape, userShape } from '../../model/users/shapes.ts';
import { NO_PENDING_EMAIL, users } from '../../model/users/users.sql.ts';
import { emailAddressMails } from './address-mails.ts';
import { passwordChangedMail, passwordResetMail } from './password-mails.ts';

export const accountsFeature = defineFeature({
  events,
  mails: () => [...emailAddressMails, passwordResetMail, passwordChangedMail],

  // The row stays, so that the invite tree stays whole.
  erase: (ctx, userId) =>
    userById(ctx, userId).update({
      name: null,
      display_name: null,
      email: null,
      email_verified: false,
      ...NO_PENDING_EMAIL,
      pending_role: null,
      confirmed_nonce: null,
      password_hash: null,
      external_id: null,
      email_nonce: null,
      reset_nonce: null,
      welcome_to: null,
      discord_id: null,
      discord_name: null,
      discord_login: null,
      // A denied applicant's hash is kept, so that no referral link lets them back in.
      discord_key: sql`iif(${wasDeniedByStaff}, ${users.discord_key}, null)`,
      link_nonce: null,
      link_code_hash: null,
      last_active_at: null,
      erased_at: new Date(ctx.now()),
    }),
  exports: {
    user: exportSection(userShape, (ctx, caller) => selectUser(ctx, caller.userId)),
    invited: exportSection(z.array(personShape), (_ctx, caller) =>
      selectAll({ id: users.id, name: users.name }, { from: users, where: eq(users.invited_by_id, caller.userId) }),
    ),
  },
});
