import { applicationStatus } from '../../core/applications/status.ts';
import type { Page } from '../page.ts';
import { Panel } from '../ui/panel.tsx';
import { Step } from '../ui/parts.tsx';

export const statusPage: Page = {
  path: '/status/:token',
  async view({ ctx, t, param }) {
    const status = await applicationStatus(ctx, param('token'));
    if (status.outcome !== 'pending') {
      return status.outcome === 'approved' ? (
        <Panel
          title={t('You are in')}
          lead={t('Your application is approved. Welcome to {site}.')}
          icon="check"
          tone="good"
        >
          <a class="button primary" href="/login">
            {t('Log in')}
          </a>
        </Panel>
      ) : (
        <Panel
          title={t('Your application was denied')}
          lead={t('Your account and your details have been deleted.')}
          icon="cross"
          tone="plain"
        />
      );
    }
    return (
      <Panel
        title={t('Your application is pending')}
        lead={t('Thanks for applying, {name}.', { name: status.name })}
        icon="clock"
        footer={t('This page is private. Bookmark it to check back.')}
      >
        <ol class="steps">
          <Step title={t('Apply')} state="done" />
          <Step title={t('Staff review your application')} state="current">
            <p class="muted small">{t('The decision will show here.')}</p>
          </Step>
          <Step title={t('Log in')} />
        </ol>
      </Panel>
    );
  },
};
