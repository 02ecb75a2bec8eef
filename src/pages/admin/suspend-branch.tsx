import { listAppsWithOwnSessions } from '../../core/features/apps/manage.ts';
import { listKeysAndWebhooksOf } from '../../core/features/moderation/revocation.ts';
import { previewSuspension } from '../../core/features/moderation/suspend.ts';
import type { Page } from '../page.ts';
import { Card } from '../ui/card.tsx';
import { ReasonField } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { suspendAction } from './member-actions.tsx';
import { MemberLink } from './member-labels.tsx';
import { OwnSessionsNote } from './own-sessions-note.tsx';
import { RevocationCheckboxes } from './revocation-checkboxes.tsx';

export const suspendBranchPage: Page = {
  path: '/admin/members/:id/branch',
  async view({ ctx, t, caller, param }) {
    const [{ root, count, people }, keysAndWebhooks, apps] = await Promise.all([
      previewSuspension(ctx, caller, param('id')),
      listKeysAndWebhooksOf(ctx, caller, param('id'), { withBranch: true }),
      listAppsWithOwnSessions(ctx, caller),
    ]);
    const rootIfKept = root.name ? [root] : [];
    const path = `/admin/members/${root.id}`;
    return (
      <ConsoleLayout
        title={t("Suspend {name}'s branch?", { name: root.name ?? t('a deleted account') })}
        subtitle={t(
          "This suspends them and everyone below them in the invite tree. It skips anyone who is already suspended or whom your role can't manage.",
        )}
      >
        <Card title={t('Accounts to suspend: {n}', { n: count + rootIfKept.length })}>
          <div class="row">
            {[...rootIfKept, ...people].map((person) => (
              <span class="badge">
                <MemberLink person={person} />
              </span>
            ))}
            {count > people.length && (
              <span class="muted small">{t('and {n} more', { n: count - people.length })}</span>
            )}
          </div>
          <Form action={`${path}/branch`}>
            <input type="hidden" name="include_descendants" value="on" />
            <OwnSessionsNote apps={apps} />
            <RevocationCheckboxes keysAndWebhooks={keysAndWebhooks} />
            <ReasonField />
            <div class="row">
              <SubmitButton variant="primary danger">{t('Suspend all')}</SubmitButton>
              <a class="button" href={root.name ? path : `/admin/tree?root=${root.id}`}>
                {t('Go back')}
              </a>
            </div>
          </Form>
        </Card>
      </ConsoleLayout>
    );
  },
  actions: { '': suspendAction },
};
