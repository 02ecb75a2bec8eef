import * as z from 'zod';
import { lowestRole } from '../../core/access/roles.ts';
import { approveApplication, denyApplication } from '../../core/applications/decide.ts';
import { type Application, describeInviterRecord, listApplications } from '../../core/applications/list.ts';
import { withReason } from '../../core/fields.ts';
import { forPartOfRequest } from '../../core/idempotency/replay.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { STAGE_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { type Page, type Posted, redirect, type Visit } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { ReasonField } from '../ui/fields.tsx';
import { Action, Form, idFor, useFailureOf } from '../ui/form.tsx';
import { Badge, Empty, Pager, Since } from '../ui/parts.tsx';
import { Console, ExportLink, MemberLink, pageOf, ROWS } from './console.tsx';
import { USER_COLUMNS } from './members.tsx';

const PATH = '/admin/applications';
const SEVERAL = `${PATH}/several`;

function DenialFields() {
  const { t } = useScene();
  return (
    <>
      <p class="muted">{t("This permanently deletes their account. The invite they used isn't refunded.")}</p>
      <ReasonField hint={t('Shown to the applicant.')} />
    </>
  );
}

function ApplicationRow({ application, isOneOfSeveral }: { application: Application; isOneOfSeveral: boolean }) {
  const { ctx, t } = useScene();
  const { id, name, role, stage, invited_by, inviter_record } = application;
  return (
    <li class="row spread">
      <div class="check grow">
        {isOneOfSeveral && (
          <input
            type="checkbox"
            name="user_id"
            value={id}
            checked={useFailureOf(SEVERAL)?.data.getAll('user_id').includes(id)}
            form={idFor(SEVERAL)}
            aria-label={t('Select {name}', { name })}
          />
        )}
        <div class="stack tight">
          <div class="row">
            <strong>
              <MemberLink person={application} />
            </strong>
            <span class="muted">{application.email}</span>
            {role !== lowestRole(ctx) && <Badge tone="accent">{role}</Badge>}
            {stage !== 'ready' && <Badge tone="warn">{t(STAGE_LABELS[stage])}</Badge>}
          </div>
          <p class="muted small">
            {t('Applied')} <Since at={application.created_at} /> ·{' '}
            {invited_by ? t('Invited by {name}', { name: invited_by.name ?? t('a deleted account') }) : t('No inviter')}
            {inviter_record && ` (${describeInviterRecord(t, inviter_record)})`}
          </p>
          {application.invite_note && <blockquote>{application.invite_note}</blockquote>}
        </div>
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
          <DenialFields />
        </Ask>
      </div>
    </li>
  );
}

function Several() {
  const { t } = useScene();
  const question = t('Deny the selected applications?');
  return (
    <Form action={SEVERAL}>
      <div class="row">
        <button type="button" hidden data-select-all>
          {t('Select all')}
        </button>
        <button type="submit" name="decision" value="approve">
          {t('Approve selected')}
        </button>
        <button type="button" class="danger" popovertarget="deny-several">
          {t('Deny selected')}
        </button>
        <div id="deny-several" class="dialog" role="dialog" aria-label={question} popover="auto">
          <div class="stack">
            <h2>{question}</h2>
            <DenialFields />
            <div class="row">
              <button type="submit" class="primary danger" name="decision" value="deny">
                {t('Deny and delete')}
              </button>
              <button type="button" popovertarget="deny-several" popovertargetaction="hide">
                {t('Go back')}
              </button>
            </div>
          </div>
        </div>
      </div>
    </Form>
  );
}

/** Each is a change of its own, so one that another member of staff has just decided does not stop the rest. */
async function decideSeveral({ ctx, t, caller }: Visit, form: Posted) {
  const ids = [...new Set(form.data.getAll('user_id').map(String))];
  if (!ids.length || ids.length > ROWS)
    throw invalid(undefined, phrase('Select between 1 and {most} applications.'), { most: ROWS });
  const isDenial = form.parse(z.object({ decision: z.enum(['approve', 'deny']) })).decision === 'deny';
  const input = isDenial ? form.parse(withReason) : {};
  const results = await Promise.allSettled(
    ids.map((id) => (isDenial ? denyApplication : approveApplication)(forPartOfRequest(ctx, id), caller, id, input)),
  );

  const refusals = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  const n = ids.length - refusals.length;
  if (!n) throw refusals[0];
  const reasons = new Set(
    refusals.map((error) => (error instanceof Refusal ? error : new Refusal('INTERNAL')).explain(t).message),
  );
  const left = refusals.length ? [t('Not changed: {n}.', { n: refusals.length }), ...reasons] : [];
  return redirect(PATH, [isDenial ? t('Denied: {n}.', { n }) : t('Approved: {n}.', { n }), ...left].join(' '));
}

export const applicationsPage: Page = {
  path: PATH,
  section: {
    label: phrase('Applications'),
    allow: listApplications.allow,
    tile: { label: phrase('Pending applications'), count: 'applications' },
  },
  async view({ ctx, t, caller, query, c }) {
    if (query.format === 'csv') {
      const columns = { ...USER_COLUMNS, ...columnsFor('stage', 'invite_note') };
      return downloadCsv<Application>(c, 'applications', columns, (page) => listApplications(ctx, caller, page));
    }
    const { items, next_cursor } = await listApplications(ctx, caller, pageOf(query));
    return (
      <Console title={t('Applications')} lead={t('Oldest first.')} tools={items.length > 0 && <ExportLink />}>
        {items.length > 1 && <Several />}
        {items.length ? (
          <ul class="list">
            {items.map((application) => (
              <ApplicationRow application={application} isOneOfSeveral={items.length > 1} />
            ))}
          </ul>
        ) : (
          <Empty title={t('No pending applications')}>
            {t('People appear here when they register with an invite.')}
          </Empty>
        )}
        <Pager next={next_cursor} />
      </Console>
    );
  },
  actions: {
    '/several': decideSeveral,
    async '/:user_id/approve'({ ctx, t, caller, param }, form) {
      const { name } = await approveApplication(ctx, caller, param('user_id'), form.parse(withReason));
      return redirect(PATH, t('{name} is now a member.', { name }));
    },
    async '/:user_id/deny'({ ctx, t, caller, param }, form) {
      await denyApplication(ctx, caller, param('user_id'), form.parse(withReason));
      return redirect(PATH, t('The application was denied and the account was deleted.'));
    },
  },
};
