import { withReason } from '../../core/engine/fields.ts';
import { JobFailure } from '../../core/engine/jobs/failure.ts';
import { grantInput } from '../../core/features/allowance/grant.ts';
import { requestReferralCheck } from '../../core/features/referrals/check.ts';
import { confirmReferralNow, voidReferral } from '../../core/features/referrals/decide.ts';
import { listReferrals } from '../../core/features/referrals/list.ts';
import { startHold } from '../../core/features/referrals/states.ts';
import { grantTokens, resetTokens } from '../../core/features/referrals/tokens.ts';
import { siteSettingsInput } from '../../core/features/site-settings/shapes.ts';
import { updateSiteSettings } from '../../core/flows/settings/manage.ts';
import { parseInput, Refusal } from '../../refusal.ts';
import { hasReferrals } from '../../settings/discord.ts';
import { REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { findMember, setRole } from '../server.ts';
import { mention, mentionOrDeleted, timestamp } from '../text.ts';
import { type CommandContext, command } from './command.ts';

const user = { type: 'user', description: phrase('Their Discord account'), required: true } as const;
const reason = { type: 'text', description: phrase('Why, for the audit log') } as const;

/**
 * Assigns the required role before it starts the hold period. In the other order, a check that ran in between would
 * fail the referral for not having the role.
 */
async function validateReferral({ ctx, t, caller }: CommandContext, id: string): Promise<string> {
  const [referral] = (await listReferrals(ctx, caller, { invitee_id: id, limit: 1 })).items;
  const name = mention(id);
  if (referral?.status !== 'pending') {
    return referral
      ? t("Only pending referrals can be validated. The status of {name}'s referral is: {status}.", {
          name,
          status: t(REFERRAL_LABELS[referral.status]),
        })
      : t('{name} was not referred.', { name });
  }
  try {
    if (!(await findMember(ctx, id))) return t('{name} is not in the server.', { name });
    await setRole(ctx, id, ctx.settings.REQUIRED_ROLE_ID ?? '', true);
  } catch (error) {
    throw error instanceof JobFailure
      ? new Refusal('UNAVAILABLE', { message: error.message }, { cause: error })
      : error;
  }
  await startHold(ctx, caller, referral.id);
  return t('{name} now has the required role, and their hold period has started.', { name });
}

export const referralStaffCommands = [
  command({
    name: 'staff validate',
    description: phrase('Give a referred member the required role and start their hold period'),
    isEnabled: hasReferrals,
    options: { user },
    run: (commandContext, values) => validateReferral(commandContext, values.user),
  }),
  command({
    name: 'staff confirm',
    description: phrase('Confirm one referral now'),
    isEnabled: hasReferrals,
    options: { user, reason },
    async run({ ctx, t, caller }, values) {
      await confirmReferralNow(ctx, caller, values.user, parseInput(withReason, { reason: values.reason }));
      return t("{name}'s referral is confirmed.", { name: mention(values.user) });
    },
  }),
  command({
    name: 'staff void',
    description: phrase("Void one referral, and take back the inviter's credit"),
    isEnabled: hasReferrals,
    options: { user, reason },
    async run({ ctx, t, caller }, values) {
      await voidReferral(ctx, caller, values.user, parseInput(withReason, { reason: values.reason }));
      return t("{name}'s referral is voided, and no longer counts.", { name: mention(values.user) });
    },
  }),
  command({
    name: 'staff process-referrals',
    description: phrase('Check every open referral now'),
    isEnabled: hasReferrals,
    options: {
      force_confirm: {
        type: 'boolean',
        description: phrase('Confirm every referral in its hold period that still has the role'),
      },
    },
    run: async ({ ctx, t, caller }, values) =>
      t('Checking open referrals: {n}.', {
        n: await requestReferralCheck(ctx, caller, values.force_confirm ? 'forced' : 'open'),
      }),
  }),
  command({
    name: 'staff check-confirmations',
    description: phrase('Check referrals whose hold period has ended'),
    isEnabled: hasReferrals,
    run: async ({ ctx, t, caller }) =>
      t('Checking referrals whose hold period has ended: {n}.', {
        n: await requestReferralCheck(ctx, caller, 'finished holds'),
      }),
  }),
  command({
    name: 'staff check-pending',
    description: phrase('See the time left for referrals in their hold period'),
    isEnabled: hasReferrals,
    async run({ ctx, t, caller }) {
      const { items } = await listReferrals(ctx, caller, { status: 'holding', limit: 5000 });
      const lines = items
        .sort((a, b) => Number(a.deadline) - Number(b.deadline))
        .map((each) =>
          t('{invitee}, referred by {inviter}: hold period ends {when}', {
            invitee: mentionOrDeleted(t, each.invitee_id),
            inviter: mentionOrDeleted(t, each.inviter_id),
            when: timestamp(each.deadline ?? 0),
          }),
        );
      return {
        heading: lines.length
          ? t('Referrals in their hold period, ending soonest first:')
          : t('No referrals are in their hold period.'),
        lines,
      };
    },
  }),
  command({
    name: 'admin grant-tokens',
    description: phrase("Add or remove a member's referral tokens for this week"),
    isEnabled: hasReferrals,
    options: {
      user,
      n: { type: 'integer', description: phrase('How many to add. Use a negative number to remove'), required: true },
    },
    async run({ ctx, t, caller }, values) {
      const n = await grantTokens(ctx, caller, values.user, parseInput(grantInput, { amount: values.n }).amount);
      return t('Done. Referral tokens left for {name}: {n}.', { name: mention(values.user), n });
    },
  }),
  command({
    name: 'admin reset-tokens',
    description: phrase("Reset everyone's referral tokens now"),
    isEnabled: hasReferrals,
    async run({ ctx, t, caller }) {
      await resetTokens(ctx, caller);
      return t('Done. Referral tokens left for everyone: {n}.', { n: ctx.settings.REFERRAL_TOKENS });
    },
  }),
  command({
    name: 'admin set-hold',
    description: phrase('Set how long a referred member must keep the role'),
    isEnabled: hasReferrals,
    options: {
      days: {
        type: 'integer',
        description: phrase('Length in days. Also applies to referrals already in their hold period'),
        required: true,
      },
    },
    async run({ ctx, t, caller }, { days }) {
      await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, { referral_hold: `${days}d` }));
      return t('Hold period updated. Days: {n}.', { n: days });
    },
  }),
  command({
    name: 'admin set-referrals',
    description: phrase('Turn referral links on or off. Open referrals still finish'),
    isEnabled: hasReferrals,
    options: { enabled: { type: 'boolean', description: phrase('Whether links let people in'), required: true } },
    async run({ ctx, t, caller }, { enabled }) {
      await updateSiteSettings(ctx, caller, parseInput(siteSettingsInput, { referrals_enabled: enabled }));
      return enabled ? t('Referral links are on.') : t('Referral links are off. Open referrals still finish.');
    },
  }),
];
