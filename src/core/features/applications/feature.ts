import { lte, sql } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { cappedCount } from '../../../db/sql.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { denialReasons } from './applications.sql.ts';
import * as events from './events.ts';
import { applicationExpirer, expireApplications } from './expire.ts';
import { newApplicantMails } from './join-mails.ts';
import { approvalMail, denialMail } from './mails.ts';

export const applicationsFeature = defineFeature({
  events,
  subscribers: ({ settings }) => [applicationExpirer(settings)],
  mails: (settings) => [...newApplicantMails(settings), approvalMail, denialMail],
  upkeep: (ctx) => expireApplications(ctx),

  notErased: { denial_reasons: 'It is written by the denial itself, encrypted, and pruned after 30 days.' },
  prune: (ctx) => deleteSome(denialReasons, lte(denialReasons.expires_at, new Date(ctx.now()))),
  waiting: { applications: cappedCount(sql`users where status = 'pending'`) },
});
