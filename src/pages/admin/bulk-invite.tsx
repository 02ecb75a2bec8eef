import { checkAllowed } from '../../core/engine/operations/check-allowed.ts';
import { listGroupNames } from '../../core/features/groups/manage.ts';
import {
  BULK_KILOBYTES,
  type Bulk,
  bulkCodesInput,
  createBulkInvites,
  sharedOptions,
} from '../../core/features/invites/bulk/bulk.ts';
import { decode } from '../../csv/decode.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { Form, SubmitButton, useFailedForm } from '../ui/form.tsx';
import { Table } from '../ui/table.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { SharedInviteFields, sharedFieldsFrom } from './new-invite.tsx';

const PATH = '/admin/invites/bulk';
const [MAX_INVITES_SHOWN, MAX_SKIPPED_SHOWN] = [20, 200];

const parseOptions = (form: SubmittedForm) => form.parse(sharedOptions, { list: undefined, ...sharedFieldsFrom(form) });

async function readCsv(form: SubmittedForm): Promise<Uint8Array | string> {
  const file = form.data.get('file');
  const upload = file instanceof File && file.size ? file : undefined;
  const pasted = form.values.list ?? '';
  if ((upload?.size ?? pasted.length) > BULK_KILOBYTES * 1024) {
    throw new Refusal('TOO_LARGE', {
      message: phrase('The request is too large. The limit is {kilobytes} KB.'),
      values: { kilobytes: BULK_KILOBYTES },
    });
  }
  return upload ? upload.bytes() : pasted;
}

/** Nothing is stored yet, so hidden fields carry the list to the next request. */
function BulkPreview({
  bulk: { invites, skipped },
  fields,
  groups,
}: {
  bulk: Bulk;
  fields: Record<string, string>;
  groups: string[];
}) {
  const { t } = usePage();
  const andMore = (n: number) => n > 0 && <p class="muted small">{t('and {n} more', { n })}</p>;
  return (
    <ConsoleLayout
      title={t('Review the list')}
      subtitle={t('To invite: {n}. Skipped: {skipped}. Nothing has been sent yet.', {
        n: invites.length,
        skipped: skipped.length,
      })}
    >
      <Form action={`${PATH}/send`} multipart>
        {[...Object.entries(fields), ...groups.map((group) => ['groups', group])].map(([name, value]) => (
          <input type="hidden" name={name} value={value} />
        ))}
        <div class="row">
          {invites.length > 0 && <SubmitButton>{t('Send invites')}</SubmitButton>}
          <a class="button" href={PATH}>
            {t('Start over')}
          </a>
        </div>
      </Form>
      <DescriptionList
        items={[...Map.groupBy(invites, ({ role }) => role)].map(([role, { length }]) => [
          t('Invites with the {role} role', { role }),
          length,
        ])}
      />
      <Table
        rows={skipped.slice(0, MAX_SKIPPED_SHOWN)}
        columns={[
          [t('Skipped'), ({ row }) => t('Row {row}', { row })],
          [t('Reason skipped'), ({ reason }) => reason],
        ]}
      />
      {andMore(skipped.length - MAX_SKIPPED_SHOWN)}
      <Table
        rows={invites.slice(0, MAX_INVITES_SHOWN)}
        columns={[
          [t('To invite'), ({ email }) => email],
          [t('Role'), ({ role }) => role],
          [t('Note'), ({ note }) => note],
        ]}
      />
      {andMore(invites.length - MAX_INVITES_SHOWN)}
    </ConsoleLayout>
  );
}

function PastedListField() {
  const { t } = usePage();
  // If sending the previewed list fails, this field shows the list again.
  return (
    <Field
      name="list"
      optional
      rows={4}
      label={t('Or paste the list')}
      value={useFailedForm(`${PATH}/send`)?.values.list}
      {...NO_AUTOCORRECT}
    />
  );
}

export const bulkInvitePage: Page = {
  path: PATH,
  // A form encodes line breaks as CRLF and text as UTF-8, so the request can be larger than the original file.
  upload: { maxKilobytes: BULK_KILOBYTES * 2, allow: createBulkInvites.allow },
  async view({ ctx, t, caller }) {
    const [groups] = await Promise.all([
      listGroupNames(ctx, caller),
      checkAllowed(ctx, caller, createBulkInvites.allow),
    ]);
    return (
      <ConsoleLayout title={t('Invite in bulk')}>
        <div class="columns wide">
          <Card title={t('Invite from a list')}>
            <Form action={`${PATH}/preview`} multipart>
              <Field
                name="file"
                type="file"
                optional
                accept=".csv,.tsv,.txt"
                label={t('CSV file')}
                hint={t('Include an email column. The role and note columns are optional. Up to 10,000 rows.')}
              />
              <PastedListField />
              <SharedInviteFields groups={groups} />
              <SubmitButton>{t('Preview')}</SubmitButton>
            </Form>
          </Card>
          <Card title={t('Create codes for an event')}>
            <Form action={`${PATH}/mint`}>
              <Field
                name="count"
                type="number"
                min={1}
                max={10_000}
                value={20}
                label={t('Quantity')}
                hint={t('Each code can be used once.')}
              />
              <Field name="note" optional maxlength={500} label={t('Note')} />
              <SharedInviteFields groups={groups} />
              <SubmitButton>{t('Create codes')}</SubmitButton>
            </Form>
          </Card>
        </div>
      </ConsoleLayout>
    );
  },
  actions: {
    async '/preview'({ ctx, caller }, form) {
      const file = await readCsv(form);
      return (
        <BulkPreview
          groups={form.all('groups')}
          bulk={await createBulkInvites(ctx, caller, { ...parseOptions(form), file }, { dryRun: true })}
          fields={{ ...form.values, list: typeof file === 'string' ? file : decode(file).text }}
        />
      );
    },
    async '/send'({ ctx, t, caller }, form) {
      const { invites, skipped } = await createBulkInvites(ctx, caller, {
        ...parseOptions(form),
        file: form.values.list ?? '',
      });
      return redirect(
        '/admin/invites',
        t('Invited: {n}. Skipped: {skipped}.', { n: invites.length, skipped: skipped.length }),
      );
    },
    async '/mint'({ ctx, t, caller }, form) {
      const { invites, skipped } = await createBulkInvites(
        ctx,
        caller,
        form.parse(bulkCodesInput, { count: form.number('count'), ...sharedFieldsFrom(form) }),
      );
      const [first, last] = [invites[0], invites.at(-1)];
      if (!first || !last) throw new Refusal('FORBIDDEN', { message: skipped[0]?.reason });
      const batch = new URLSearchParams({
        created_by_id: first.created_by?.id ?? '',
        first_id: first.id,
        last_id: last.id,
      });
      return redirect(
        `/admin/invites?${batch}`,
        t('Codes created: {n}. Select Export CSV to download them.', { n: invites.length }),
      );
    },
  },
};
