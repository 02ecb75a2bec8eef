import { withReason } from '../../core/engine/fields.ts';
import { confirmReferralNow, voidReferral } from '../../core/features/referrals/decide.ts';
import { getLeaderboard, leaderboardInput } from '../../core/features/referrals/leaderboard.ts';
import type { Referral } from '../../core/features/referrals/list.ts';
import {
  getReferralFunnel,
  listReferrals,
  listReferralsInput,
  referralShape,
} from '../../core/features/referrals/list.ts';
import { parseInput } from '../../refusal.ts';
import { FAILURE_LABELS, PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { FunnelChart } from '../ui/charts.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field, ReasonField } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';

const TONES = { pending: 'warn', holding: 'accent', confirmed: 'good', failed: 'bad' } as const;
const COLUMNS = columnsFor(...referralShape.keyof().options);

function DecisionButtons({ id, inviter_id, invitee_id, invitee_name, status }: Referral) {
  const { t } = usePage();
  const path = `/admin/referrals/${invitee_id || id}`;
  const name = invitee_name || t('a deleted account');
  return (
    <div class="row">
      {status !== 'confirmed' && inviter_id && invitee_id && (
        <FormDialog
          action={`${path}/confirm`}
          triggerLabel={t('Confirm')}
          title={t("Confirm {name}'s referral?", { name })}
          submitLabel={t('Confirm referral')}
        >
          <p class="muted">{t("The inviter gets the credit now. Discord isn't checked.")}</p>
          <ReasonField />
        </FormDialog>
      )}
      {status !== 'failed' && (
        <FormDialog
          action={`${path}/void`}
          triggerLabel={t('Void')}
          title={t("Void {name}'s referral?", { name })}
          submitLabel={t('Void referral')}
          danger
        >
          <p class="muted">
            {t('The inviter loses the credit, and the token is not refunded. Nobody is removed from the server.')}
          </p>
          <ReasonField />
        </FormDialog>
      )}
    </div>
  );
}

export const referralsPage: Page = {
  path: '/admin/referrals',
  section: { label: phrase('Referrals'), group: 'joining', allow: listReferrals.allow },
  async view({ ctx, t, caller, query, c }) {
    const filter = parseInput(listReferralsInput, query);
    if (query.format === 'csv')
      return downloadCsv(c, 'referrals', COLUMNS, (page) => listReferrals(ctx, caller, { ...filter, ...page }));
    const { period } = parseInput(leaderboardInput, query);
    const [{ items, next_cursor }, leaderboard, funnel] = await Promise.all([
      listReferrals(ctx, caller, { ...filter, ...paginationFrom(query) }),
      getLeaderboard(ctx, caller, { period }),
      getReferralFunnel(ctx, caller),
    ]);
    const periodMenu = (
      <nav class="menu" aria-label={t('Period')}>
        {Object.entries(PERIOD_LABELS).map(([value, label]) => (
          <a href={`?period=${value}`} aria-current={value === period ? 'true' : undefined}>
            {t(label)}
          </a>
        ))}
      </nav>
    );
    return (
      <ConsoleLayout title={t('Referrals')} headerActions={<ExportLink />}>
        <div class="columns wide">
          <Card title={t('Leaderboard')} aside={periodMenu}>
            {!leaderboard.length && <p class="muted">{t('No confirmed referrals yet.')}</p>}
            <ol class="list flush">
              {leaderboard.slice(0, 10).map(({ rank, name, confirmed }) => (
                <li class="row space-between">
                  <span>
                    {rank}. {name}
                  </span>
                  <strong>{confirmed}</strong>
                </li>
              ))}
            </ol>
          </Card>
          <Card title={t('All time')}>
            <FunnelChart
              title={t('All time')}
              data={[
                { label: t('Joined'), value: funnel.joined },
                { label: t('Got the role'), value: funnel.validated },
                { label: t('Confirmed'), value: funnel.confirmed },
              ]}
            />
          </Card>
        </div>
        <FilterForm>
          <Field name="status" label={t('Status')} value={filter.status} choices={filterChoices(t, REFERRAL_LABELS)} />
        </FilterForm>
        <Table
          rows={items}
          columns={[
            [t('Name'), (referral) => referral.invitee_name || t('a deleted account')],
            [t('Referred by'), (referral) => referral.inviter_name || t('a deleted account')],
            [
              t('Status'),
              ({ status, failure }) => (
                <>
                  <Badge tone={TONES[status]}>{t(REFERRAL_LABELS[status])}</Badge>{' '}
                  {failure && <span class="muted small">{t(FAILURE_LABELS[failure])}</span>}
                </>
              ),
            ],
            [t('Joined'), ({ joined_at }) => <RelativeTime at={joined_at} />],
            [t('Deadline'), ({ deadline }) => deadline && <RelativeTime at={deadline} />],
            [t('Action'), (referral) => <DecisionButtons {...referral} />],
          ]}
          empty={<EmptyState title={t('No referrals')}>{t('Members get their link with /referral link.')}</EmptyState>}
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    async '/:invitee/confirm'({ ctx, t, caller, param }, form) {
      await confirmReferralNow(ctx, caller, param('invitee'), form.parse(withReason));
      return redirect('/admin/referrals', t('Referral confirmed.'));
    },
    async '/:invitee/void'({ ctx, t, caller, param }, form) {
      await voidReferral(ctx, caller, param('invitee'), form.parse(withReason));
      return redirect('/admin/referrals', t('Referral voided.'));
    },
  },
};
