import { lte } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { defineFeature } from '../feature/feature.ts';
import { requests } from './idempotency.sql.ts';

export const idempotencyFeature = defineFeature({
  notErased: { requests: 'It holds keyed hashes and encrypted responses, for a day.' },
  prune: (ctx) => deleteSome(requests, lte(requests.expires_at, new Date(ctx.now()))),
});
