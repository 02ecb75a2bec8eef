import { lte } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { defineFeature } from '../feature/feature.ts';
import { attempts } from './rate-limits.sql.ts';

export const rateLimitsFeature = defineFeature({
  notErased: { attempts: 'It holds ids and keyed hashes, for a month at most.' },
  prune: (ctx) => deleteSome(attempts, lte(attempts.expires_at, new Date(ctx.now()))),
});
