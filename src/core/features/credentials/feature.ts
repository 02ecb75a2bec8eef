import { lte } from 'drizzle-orm';
import * as z from 'zod';
import { deleteSome } from '../../../db/pruning.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { challenges } from '../../model/sessions/challenges.sql.ts';
import { userById } from '../../model/users/row.ts';
import * as events from './events.ts';
import { removeAllFactors } from './factors.ts';
import { securityNoticeMail } from './mails.ts';
import { securityShape, selectSecurity } from './manage.ts';
import { passkeyShape, selectPasskeys } from './passkeys.ts';
import { reencryptTotpSecrets } from './totp-secrets.ts';

export const credentialsFeature = defineFeature({
  events,
  mails: () => [securityNoticeMail],
  upkeep: reencryptTotpSecrets,

  erase: (ctx, userId) => removeAllFactors(userById(ctx, userId)),
  exports: {
    security: exportSection(securityShape, (ctx, caller) => selectSecurity(ctx, caller.userId)),
    passkeys: exportSection(z.array(passkeyShape), (_ctx, caller) => selectPasskeys(caller.userId)),
  },
  prune: (ctx) => deleteSome(challenges, lte(challenges.expires_at, new Date(ctx.now()))),
});
