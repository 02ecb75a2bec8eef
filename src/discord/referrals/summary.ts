// The wording of messages about referrals. Several events at once become one message.

import type { Context } from '../../core/engine/context.ts';
import type { StoredEvent } from '../../core/engine/events/events.sql.ts';
import type { EventType } from '../../core/features/all.ts';
import { findInviteeNames } from '../../core/features/referrals/list.ts';
import type { Failure } from '../../core/features/referrals/referrals.sql.ts';
import { FAILURE_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { phrase } from '../../wording/translate.ts';
import { escapeMarkdown, mentionOrDeleted } from '../text.ts';

type Audience = 'inviter' | 'staff';

export const REFERRAL_MESSAGES: Partial<Record<EventType, Record<Audience | 'count', string>>> = {
  'referral.joined': {
    inviter: phrase('{invitee} joined with your link. Their hold period starts when they get the required role.'),
    staff: phrase("📥 {invitee} joined with {inviter}'s referral link."),
    count: phrase('Joined: {n}'),
  },
  'referral.rejoined': {
    inviter: phrase(
      "{invitee} came back with your link. They were in the server before, so it doesn't count as a referral.",
    ),
    staff: phrase("↩️ {invitee} came back with {inviter}'s referral link, which earns no credit."),
    count: phrase('Came back, with no credit: {n}'),
  },
  'referral.holding': {
    inviter: phrase('{invitee} got the required role. Your referral counts if they keep it for the whole hold period.'),
    staff: phrase('⏳ {invitee}, referred by {inviter}, started their hold period.'),
    count: phrase('Started their hold period: {n}'),
  },
  'referral.confirmed': {
    inviter: phrase('Your referral of {invitee} is confirmed.'),
    staff: phrase('✅ {invitee}, referred by {inviter}, is confirmed.'),
    count: phrase('Confirmed: {n}'),
  },
  'referral.failed': {
    inviter: phrase(
      'Your referral of {invitee} failed: {reason}. The referral token was refunded to the week it was used in.',
    ),
    staff: phrase('❌ {invitee}, referred by {inviter}, failed: {reason}.'),
    count: phrase('Failed: {n}'),
  },
};

export const MILESTONE_MESSAGES: Record<Audience, string> = {
  inviter: phrase("🎉 You've reached {n} confirmed referrals."),
  staff: phrase('🎉 {inviter} has reached {n} confirmed referrals.'),
};

const VOIDED_MESSAGE = phrase('Staff voided your referral of {invitee}, so it no longer counts.');

/** More events than this are counted instead of listed, so that the message fits Discord's 2,000 characters. */
const MAX_LINES = 8;

function formatLine(t: Translate, { type, data }: StoredEvent, audience: Audience, inviteeName?: string): string {
  const failure = data.reason as Failure | undefined;
  const template =
    type === 'referral.milestone'
      ? MILESTONE_MESSAGES[audience]
      : failure === 'voided' && audience === 'inviter'
        ? VOIDED_MESSAGE
        : REFERRAL_MESSAGES[type]?.[audience];
  // What staff have decided about an invitee is not the inviter's business.
  const isPrivate = audience === 'inviter' && (failure === 'denied' || failure === 'invitee_suspended');
  return t(template ?? '', {
    inviter: mentionOrDeleted(t, String(data.inviter_id)),
    invitee: mentionOrDeleted(t, String(data.invitee_id)) + (inviteeName ? ` (${escapeMarkdown(inviteeName)})` : ''),
    reason: isPrivate ? t("they can't be counted") : failure ? t(FAILURE_LABELS[failure]) : '',
    n: Number(data.confirmed),
  });
}

export async function summarize(ctx: Context, allEvents: StoredEvent[], audience: Audience): Promise<string> {
  const { t, settings } = ctx;
  const milestones = allEvents.filter(({ type }) => type === 'referral.milestone');
  const changes = allEvents.filter((event) => !milestones.includes(event));
  const milestoneLines = milestones.map((event) => formatLine(t, event, audience));
  if (changes.length <= MAX_LINES) {
    const names = await findInviteeNames(
      ctx,
      changes.map(({ data }) => String(data.referral_id)),
    );
    const lines = changes.map((event) => formatLine(t, event, audience, names.get(String(event.data.referral_id))));
    return [...lines, ...milestoneLines].join('\n');
  }
  const counts = [...Map.groupBy(changes, ({ type }) => type)].map(([type, { length }]) =>
    t(REFERRAL_MESSAGES[type as EventType]?.count ?? '', { n: length }),
  );
  const heading =
    audience === 'inviter'
      ? t('News about your referrals. Use `/referral stats` to see them all.')
      : t('News about referrals. The details are at {url}', { url: `<${settings.PUBLIC_URL}/admin/referrals>` });
  return [heading, ...counts, ...milestoneLines].join('\n');
}
