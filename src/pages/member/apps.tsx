import type { MemberApp } from '../../core/features/apps/member-apps.ts';
import { disconnectApp, listMemberApps } from '../../core/features/apps/member-apps.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { ActionButton } from '../ui/form.tsx';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';

function AppRow({ id, name, launch_url, connected }: MemberApp) {
  const { t } = usePage();
  return (
    <li class="row">
      <span class="icon-badge accent" aria-hidden="true">
        {[...name][0]}
      </span>
      <div class="grow wrap">
        <h2>{name}</h2>
        <p class="muted small">
          {launch_url ? new URL(launch_url).host : t('Open it on your device, and log in with {site}.')}
        </p>
      </div>
      {connected && (
        <ActionButton action={`/apps/${id}/disconnect`} variant="quiet">
          {t('Disconnect')}
        </ActionButton>
      )}
      {launch_url && (
        <a class="button primary" href={launch_url} aria-label={t('Open {app}', { app: name })}>
          {t('Open')}
        </a>
      )}
    </li>
  );
}

export const memberAppsPage: Page = {
  path: '/apps',
  async view({ ctx, t, caller }) {
    const apps = await listMemberApps(ctx, caller);
    return (
      <Layout title={t('Your apps')} width="medium">
        <PageHeading title={t('Your apps')} subtitle={t('Your account here logs you in to each of these.')} />
        {apps.length ? (
          <section class="card">
            <ul class="list flush">
              {apps.map((app) => (
                <AppRow {...app} />
              ))}
            </ul>
          </section>
        ) : (
          <EmptyState title={t('No apps yet')}>
            {t("When an admin gives you access to one, it'll appear here.")}
          </EmptyState>
        )}
      </Layout>
    );
  },
  actions: {
    async '/:id/disconnect'({ ctx, t, caller, param }) {
      await disconnectApp(ctx, caller, param('id'));
      return redirect('/apps', t('Disconnected. An app that keeps its own session may still show you as logged in.'));
    },
  },
};
