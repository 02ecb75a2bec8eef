import * as z from 'zod';
import { lowestRole } from '../../core/engine/callers/roles.ts';
import { withReason } from '../../core/engine/fields.ts';
import { forPartOfRequest } from '../../core/engine/operations/replay.ts';
import { approveApplication, denyApplication } from '../../core/features/applications/decide.ts';
import { type Application, describeInviterRecord, listApplications } from '../../core/features/applications/list.ts';
import { formatAnswer } from '../../core/features/questions/answers.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { approvalNotice, STAGE_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { type Page, type PageRequest, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { DisplayName } from '../ui/display-name.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { ReasonField } from '../ui/fields.tsx';
import { ActionButton, Form, formId, useFailedForm } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ApplicationDetails } from './application-details.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ExportLink, PAGE_SIZE, paginationFrom } from './lists.tsx';
import { MemberLink } from './member-labels.tsx';
import { USER_COLUMNS } from './members.tsx';

const PATH = '/admin/applications';
const BULK_ACTION = `${PATH}/several`;

const CSV_COLUMNS: CsvColumns<Application> = {
  ...USER_COLUMNS,
  ...columnsFor('stage', 'invite_note'),
  similar_suspended: ({ similar_suspended }) => similar_suspended.map(({ name }) => name).join(' '),
};

function DenialFields() {
  const { t } = usePage();
  return (
    <>
      <p class="muted">{t("This permanently deletes their account. The invite they used isn't refunded.")}</p>
      <ReasonField hint={t('Shown to the applicant.')} />
    </>
  );
}

function ApplicationRow({ application, isSelectable }: { application: Application; isSelectable: boolean }) {
  const { ctx, t } = usePage();
  const { id, name, stage, invited_by, inviter_record } = application;
  const role = application.pending_role ?? application.role;
  return (
    <li class="row space-between">
      <div class="check grow">
        {isSelectable && (
          <input
            type="checkbox"
            name="user_id"
            value={id}
            checked={useFailedForm(BULK_ACTION)?.data.getAll('user_id').includes(id)}
            form={formId(BULK_ACTION)}
            aria-label={t('Select {name}', { name })}
          />
        )}
        <div class="stack gap-small">
          <div class="row">
            <strong>
              <MemberLink person={application} />
            </strong>
            <DisplayName user={application} />
            <span class="muted">{application.email}</span>
            {role !== lowestRole(ctx) && <Badge tone="accent">{role}</Badge>}
            {stage !== 'ready' && <Badge tone="warn">{t(STAGE_LABELS[stage])}</Badge>}
          </div>
          <p class="muted small">
            {t('Applied')} <RelativeTime at={application.created_at} /> ·{' '}
            {invited_by ? t('Invited by {name}', { name: invited_by.name ?? t('a deleted account') }) : t('No inviter')}
            {inviter_record && ` (${describeInviterRecord(t, inviter_record)})`}
          </p>
          <ApplicationDetails application={application} />
        </div>
      </div>
      <div class="row">
        {stage !== 'awaiting_email' && (
          <ActionButton action={`${PATH}/${id}/approve`} variant="primary">
            {t('Approve')}
          </ActionButton>
        )}
        <FormDialog
          action={`${PATH}/${id}/deny`}
          triggerLabel={t('Deny')}
          title={t('Deny {name}?', { name })}
          submitLabel={t('Deny and delete')}
          danger
        >
          <DenialFields />
        </FormDialog>
      </div>
    </li>
  );
}

function BulkReviewForm() {
  const { t } = usePage();
  const question = t('Deny the selected applications?');
  return (
    <Form action={BULK_ACTION}>
      <div class="row">
        <button type="button" hidden data-select-all>
          {t('Select all')}
        </button>
        <button type="submit" name="decision" value="approve">
          {t('Approve selected')}
        </button>
        <button type="button" class="danger" popovertarget="deny-selected">
          {t('Deny selected')}
        </button>
        <div id="deny-selected" class="dialog" role="dialog" aria-label={question} popover="auto">
          <div class="stack">
            <h2>{question}</h2>
            <DenialFields />
            <div class="row">
              <button type="submit" class="primary danger" name="decision" value="deny">
                {t('Deny and delete')}
              </button>
              <button type="button" popovertarget="deny-selected" popovertargetaction="hide">
                {t('Go back')}
              </button>
            </div>
          </div>
        </div>
      </div>
    </Form>
  );
}

/**
 * Each application is decided in its own transaction, so one that other staff have just decided doesn't block the rest.
 */
async function reviewSelected({ ctx, t, caller }: PageRequest, form: SubmittedForm) {
  const ids = [...new Set(form.data.getAll('user_id').map(String))];
  if (!ids.length || ids.length > PAGE_SIZE)
    throw invalid(undefined, phrase('Select between 1 and {most} applications.'), { most: PAGE_SIZE });
  const isDenial = form.parse(z.object({ decision: z.enum(['approve', 'deny']) })).decision === 'deny';
  const input = isDenial ? form.parse(withReason) : {};
  const results = await Promise.allSettled(
    ids.map((id) => (isDenial ? denyApplication : approveApplication)(forPartOfRequest(ctx, id), caller, id, input)),
  );

  const errors = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  const succeeded = ids.length - errors.length;
  if (!succeeded) throw errors[0];
  const reasons = new Set(
    errors.map((error) => (error instanceof Refusal ? error : new Refusal('INTERNAL')).explain(t).message),
  );
  const failureSummary = errors.length ? [t('Not changed: {n}.', { n: errors.length }), ...reasons] : [];
  return redirect(
    PATH,
    [isDenial ? t('Denied: {n}.', { n: succeeded }) : t('Approved: {n}.', { n: succeeded }), ...failureSummary].join(
      ' ',
    ),
  );
}

export const applicationsPage: Page = {
  path: PATH,
  section: {
    label: phrase('Applications'),
    group: 'joining',
    allow: listApplications.allow,
    tile: { label: phrase('Pending applications'), count: 'applications' },
  },
  async view({ ctx, t, caller, query, c }) {
    if (query.format === 'csv') {
      return downloadCsv<Application>(
        c,
        'applications',
        {
          ...CSV_COLUMNS,
          answers: ({ answers }) => answers.map((answer) => `${answer.label}: ${formatAnswer(t, answer)}`).join('\n'),
        },
        (page) => listApplications(ctx, caller, page),
      );
    }
    const { items, next_cursor } = await listApplications(ctx, caller, paginationFrom(query));
    return (
      <ConsoleLayout
        title={t('Applications')}
        subtitle={t('Oldest first.')}
        headerActions={items.length > 0 && <ExportLink />}
      >
        {items.length > 1 && <BulkReviewForm />}
        {items.length ? (
          <ul class="list">
            {items.map((application) => (
              <ApplicationRow application={application} isSelectable={items.length > 1} />
            ))}
          </ul>
        ) : (
          <EmptyState title={t('No pending applications')}>
            {t('People appear here when they register with an invite.')}
          </EmptyState>
        )}
        <Pagination nextCursor={next_cursor} />
      </ConsoleLayout>
    );
  },
  actions: {
    '/several': reviewSelected,
    async '/:user_id/approve'({ ctx, t, caller, param }, form) {
      const { name, status } = await approveApplication(ctx, caller, param('user_id'), form.parse(withReason));
      return redirect(PATH, t(approvalNotice(status), { name }));
    },
    async '/:user_id/deny'({ ctx, t, caller, param }, form) {
      await denyApplication(ctx, caller, param('user_id'), form.parse(withReason));
      return redirect(PATH, t('The application was denied and the account was deleted.'));
    },
  },
};
