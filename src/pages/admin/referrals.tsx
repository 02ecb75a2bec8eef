import { getLeaderboard, leaderboardInput } from '../../core/referrals/leaderboard.ts';
import { getReferralFunnel, listReferrals, listReferralsInput, referralShape } from '../../core/referrals/list.ts';
import { parseInput } from '../../refusal.ts';
import { FAILURE_LABELS, PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { FunnelChart } from '../ui/charts.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/fields.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, FilterForm, filterChoices, paginationFrom } from './lists.tsx';

const TONES = { pending: 'warn', holding: 'accent', confirmed: 'good', failed: 'bad' } as const;
const COLUMNS = columnsFor(...referralShape.keyof().options);

export const referralsPage: Page = {
  path: '/admin/referrals',
  section: { label: phrase('Referrals'), allow: listReferrals.allow },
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
            [t('Name'), (referral) => referral.invitee_name],
            [t('Referred by'), (referral) => referral.inviter_name],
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
          ]}
          empty={<EmptyState title={t('No referrals')}>{t('Members get their link with /referral link.')}</EmptyState>}
        />
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
};
