import { getLeaderboard, leaderboardInput } from '../../core/referrals/leaderboard.ts';
import { getReferralFunnel, listReferrals, listReferralsInput, referralShape } from '../../core/referrals/list.ts';
import { parseInput } from '../../refusal.ts';
import { FAILURE_LABELS, PERIOD_LABELS, REFERRAL_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import type { Page } from '../page.ts';
import { FunnelChart } from '../ui/charts.tsx';
import { Field } from '../ui/fields.tsx';
import { Badge, Card, Empty, Pager, Since } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { anyOf, Console, ExportLink, Filters, pageOf } from './console.tsx';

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
    const [{ items, next_cursor }, places, funnel] = await Promise.all([
      listReferrals(ctx, caller, { ...filter, ...pageOf(query) }),
      getLeaderboard(ctx, caller, { period }),
      getReferralFunnel(ctx, caller),
    ]);
    const periods = (
      <nav class="menu" aria-label={t('Period')}>
        {Object.entries(PERIOD_LABELS).map(([value, label]) => (
          <a href={`?period=${value}`} aria-current={value === period ? 'true' : undefined}>
            {t(label)}
          </a>
        ))}
      </nav>
    );
    return (
      <Console title={t('Referrals')} tools={<ExportLink />}>
        <div class="columns wide">
          <Card title={t('Leaderboard')} aside={periods}>
            {!places.length && <p class="muted">{t('No confirmed referrals yet.')}</p>}
            <ol class="list flush">
              {places.slice(0, 10).map(({ rank, name, confirmed }) => (
                <li class="row spread">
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
        <Filters>
          <Field name="status" label={t('Status')} value={filter.status} choices={anyOf(t, REFERRAL_LABELS)} />
        </Filters>
        <Table
          rows={items}
          columns={[
            [t('Name'), (each) => each.invitee_name],
            [t('Referred by'), (each) => each.inviter_name],
            [
              t('Status'),
              ({ status, failure }) => (
                <>
                  <Badge tone={TONES[status]}>{t(REFERRAL_LABELS[status])}</Badge>{' '}
                  {failure && <span class="muted small">{t(FAILURE_LABELS[failure])}</span>}
                </>
              ),
            ],
            [t('Joined'), ({ joined_at }) => <Since at={joined_at} />],
            [t('Deadline'), ({ deadline }) => deadline && <Since at={deadline} />],
          ]}
          empty={<Empty title={t('No referrals')}>{t('Members get their link with /referral link.')}</Empty>}
        />
        <Pager next={next_cursor} />
      </Console>
    );
  },
};
