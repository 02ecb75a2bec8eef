import { lowestRole } from '../../core/access/roles.ts';
import { approve, deny } from '../../core/applications/decide.ts';
import { type Application, listApplications } from '../../core/applications/list.ts';
import { withReason } from '../../core/fields.ts';
import { pageInput } from '../../db/paging.ts';
import { parseInput } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Action } from '../ui/form.tsx';
import { Layout } from '../ui/layout.tsx';
import { Badge, Empty, Heading, Pager, Since } from '../ui/parts.tsx';

const PATH = '/admin/applications';

function ApplicationRow({ application }: { application: Application }) {
  const { ctx, t } = useScene();
  const { id, name, role, stage, invited_by, inviter_record } = application;
  return (
    <li class="row spread">
      <div class="stack tight grow">
        <div class="row">
          <strong>{name}</strong>
          <span class="muted">{application.email}</span>
          {role !== lowestRole(ctx) && <Badge tone="accent">{role}</Badge>}
          {stage === 'awaiting_email' && <Badge tone="warn">{t('Address not confirmed')}</Badge>}
          {stage === 'awaiting_discord' && <Badge tone="warn">{t('Awaiting Discord')}</Badge>}
        </div>
        <p class="muted small">
          {t('Applied')} <Since at={application.created_at} /> ·{' '}
          {invited_by ? t('Invited by {name}', { name: invited_by.name ?? t('a deleted account') }) : t('No inviter')}
          {inviter_record &&
            ` (${t('{invited} invited: {active} active, {denied} denied, {suspended} suspended', inviter_record)})`}
        </p>
        {application.invite_note && <blockquote>{application.invite_note}</blockquote>}
      </div>
      <div class="row">
        {stage !== 'awaiting_email' && (
          <Action action={`${PATH}/${id}/approve`} look="primary">
            {t('Approve')}
          </Action>
        )}
        <Ask
          action={`${PATH}/${id}/deny`}
          label={t('Deny')}
          question={t('Deny {name}?', { name })}
          confirm={t('Deny and delete')}
          danger
        >
          <p class="muted">{t('Their account is deleted for good. The invite stays spent.')}</p>
          <Field name="reason" optional rows={2} label={t('Reason')} hint={t('They will read this.')} maxlength={500} />
        </Ask>
      </div>
    </li>
  );
}

export const applicationsPage: Page = {
  path: PATH,
  async view({ ctx, t, actor, query }) {
    const { items, next_cursor } = await listApplications(ctx, actor, parseInput(pageInput, { limit: 25, ...query }));
    return (
      <Layout title={t('Applications')} width="wide">
        <Heading title={t('Applications')} lead={t('Oldest first.')} />
        {items.length ? (
          <ul class="list">
            {items.map((application) => (
              <ApplicationRow application={application} />
            ))}
          </ul>
        ) : (
          <Empty title={t('Nobody is waiting')}>{t('People appear here when they register with an invite.')}</Empty>
        )}
        <Pager next={next_cursor} />
      </Layout>
    );
  },
  actions: {
    async '/:user_id/approve'({ ctx, t, actor, param }, form) {
      const { name } = await approve(ctx, actor, param('user_id'), form.parse(withReason));
      return redirect(PATH, t('{name} is now a member.', { name }));
    },
    async '/:user_id/deny'({ ctx, t, actor, param }, form) {
      await deny(ctx, actor, param('user_id'), form.parse(withReason));
      return redirect(PATH, t('The application is denied, and its account deleted.'));
    },
  },
};
