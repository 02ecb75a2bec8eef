import { targetName } from '../../core/engine/destination.ts';
import { appInput } from '../../core/features/apps/input.ts';
import { deleteApp, getApp, replaceAppSecret, updateApp } from '../../core/features/apps/manage.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import { getDeadJobs } from '../../core/features/jobs/dead-jobs.ts';
import { APP_LOGOUT } from '../../core/features/oidc/logout-job.ts';
import { listPausedDestinations } from '../../core/flows/reports/paused-destinations.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { Card } from '../ui/card.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { AppCautions } from './app-cautions.tsx';
import { AppFields, appFieldsFrom } from './app-form.tsx';
import { AppInstructions, AppWithNewSecret } from './app-instructions.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { PausedDestinations } from './paused-destinations.tsx';

export const appPage: Page = {
  path: '/admin/apps/:id{[0-9]+}',
  async view({ ctx, t, caller, param }) {
    const [app, groups, paused, deadLogouts] = await Promise.all([
      getApp(ctx, caller, param('id')),
      listGroupNames(ctx, caller),
      listPausedDestinations(ctx, caller),
      getDeadJobs(ctx, caller, targetName(APP_LOGOUT, param('id'))),
    ]);
    const path = `/admin/apps/${app.id}`;
    const buttons = (
      <>
        {!app.public && (
          <FormDialog
            action={`${path}/secret`}
            triggerLabel={t('New secret')}
            title={t('Replace the client secret?')}
            submitLabel={t('Replace secret')}
          >
            <p class="muted">{t('Nobody can log in to this app until you have pasted the new secret into it.')}</p>
          </FormDialog>
        )}
        <FormDialog
          action={`${path}/delete`}
          triggerLabel={t('Delete')}
          title={t('Delete {name}?', { name: app.name })}
          submitLabel={t('Delete permanently')}
          danger
        >
          <p class="muted">{t("Its tokens end, and members can't log in to it any more.")}</p>
        </FormDialog>
      </>
    );
    return (
      <ConsoleLayout title={app.name} subtitle={app.url} headerActions={buttons}>
        <PausedDestinations paused={paused.filter(({ name }) => name === targetName(APP_LOGOUT, app.id))} />
        {deadLogouts.count > 0 && (
          <p class="alert warn">
            {t('Logouts that failed: {n}. Those members may still be logged in there.', { n: deadLogouts.count })}{' '}
            {deadLogouts.lastError} <a href="/admin/jobs?status=dead">{t('View dead jobs')}</a>
          </p>
        )}
        {!ctx.sendsMail && (
          <p class="alert warn">
            {t(
              "This site sends no email, so members can't confirm theirs. This app gets a member's email only once an admin has marked it as confirmed on their page.",
            )}
          </p>
        )}
        <AppCautions app={app} />
        <div class="columns wide">
          <AppInstructions app={app} />
          <Card title={t('Settings')}>
            <Form action={path}>
              <AppFields app={app} groups={groups} />
              <SubmitButton>{t('Save')}</SubmitButton>
            </Form>
          </Card>
        </div>
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller, param }, form) {
      await updateApp(ctx, caller, param('id'), form.parse(appInput, appFieldsFrom(form)));
      return redirect(`/admin/apps/${param('id')}`, t('Saved.'));
    },
    '/secret': async ({ ctx, caller, param }) => (
      <AppWithNewSecret {...(await replaceAppSecret(ctx, caller, param('id')))} />
    ),
    async '/delete'({ ctx, t, caller, param }) {
      await deleteApp(ctx, caller, param('id'));
      return redirect('/admin/apps', t('The app was deleted.'));
    },
  },
};
