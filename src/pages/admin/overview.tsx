import { listPausedDestinations } from '../../core/flows/reports/paused-destinations.ts';
import type { Stats } from '../../core/flows/reports/stats.ts';
import { getStats } from '../../core/flows/reports/stats.ts';
import { getPublicSettings } from '../../core/flows/settings/manage.ts';
import { MAX_COUNT } from '../../db/sql.ts';
import { languageOf } from '../../wording/language.ts';
import { phrase } from '../../wording/translate.ts';
import { sectionsFor } from '../console-section.ts';
import type { Page } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { ColumnChart, FunnelChart } from '../ui/charts.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { PausedDestinations } from './paused-destinations.tsx';

const FUNNEL_DAYS = 90;

function ConfigurationWarnings({ invites_enabled, open_registration }: Awaited<ReturnType<typeof getPublicSettings>>) {
  const { ctx, t, menu } = usePage();
  const { settings, sendsMail } = ctx;
  const warnings = [
    !invites_enabled && t("Invites are paused, so invite links don't work. An admin can enable them in Settings."),
    !sendsMail &&
      t("Email isn't set up, so members can't confirm their email or reset their password. Set MAIL_PROVIDER."),
    sendsMail &&
      settings.MAIL_PROVIDER === 'none' &&
      settings.PRINT_MAIL &&
      t('Emails are printed to the terminal instead of being sent. Set MAIL_PROVIDER to send them.'),
    (open_registration || menu.some(({ hasPublicForm }) => hasPublicForm)) &&
      !settings.TURNSTILE_SITE_KEY &&
      t("Public forms aren't protected against bots. Set up Turnstile."),
  ];
  return <>{warnings.map((warning) => warning && <p class="alert warn">{warning}</p>)}</>;
}

const Tile = ({ href, count, label }: { href: string; count: number; label: string }) => (
  <a class="card" href={href}>
    <span class="stat">{count >= MAX_COUNT ? `${MAX_COUNT - 1}+` : count}</span>
    <span class="muted small">{label}</span>
  </a>
);

function WaitingTiles({ waiting }: Pick<Stats, 'waiting'>) {
  const { t, menu, viewer } = usePage();
  return (
    <>
      {sectionsFor(menu, viewer).map(
        ({ path, tile }) =>
          tile && <Tile href={path + (tile.query ?? '')} count={waiting[tile.count] ?? 0} label={t(tile.label)} />,
      )}
    </>
  );
}

export const overviewPage: Page = {
  path: '/admin',
  section: { label: phrase('Overview'), allow: getStats.allow },
  async view({ ctx, t, caller }) {
    const [{ funnel, joins_by_week, waiting }, siteSettings, paused] = await Promise.all([
      getStats(ctx, caller, { days: FUNNEL_DAYS }),
      getPublicSettings(ctx, caller),
      listPausedDestinations(ctx, caller),
    ]);
    const dayFormat = new Intl.DateTimeFormat(languageOf(t), {
      month: 'short',
      day: 'numeric',
      timeZone: 'UTC',
    });
    const [joinsTitle, funnelTitle] = [t('New members per week'), t('Last {n} days', { n: FUNNEL_DAYS })];
    return (
      <ConsoleLayout title={t('Overview')}>
        <PausedDestinations paused={paused} />
        <div class="tiles">
          <WaitingTiles waiting={waiting} />
          <Tile href="/admin/members" count={joins_by_week.at(-1)?.joined ?? 0} label={t('Joined this week')} />
        </div>
        <div class="columns wide">
          <Card title={joinsTitle}>
            <ColumnChart
              title={joinsTitle}
              data={joins_by_week.map(({ week, joined }) => ({ label: dayFormat.format(week), value: joined }))}
            />
          </Card>
          <Card title={funnelTitle}>
            <FunnelChart
              title={funnelTitle}
              data={[
                { label: t('Invites created'), value: funnel.invited },
                { label: t('Applied'), value: funnel.applied },
                { label: t('Approved'), value: funnel.approved },
              ]}
            />
          </Card>
        </div>
        <ConfigurationWarnings {...siteSettings} />
      </ConsoleLayout>
    );
  },
};
