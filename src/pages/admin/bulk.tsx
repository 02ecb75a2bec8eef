import {
  BULK_KILOBYTES,
  type Bulk,
  bulkCodesInput,
  createBulkInvites,
  sharedOptions,
} from '../../core/invites/bulk/bulk.ts';
import { checkAllowed } from '../../core/operations/read.ts';
import { decode } from '../../csv/decode.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, type Posted, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Form, Submit, useFailureOf } from '../ui/form.tsx';
import { Card, Facts } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { Console } from './console.tsx';
import { CommonFields } from './new-invite.tsx';

const PATH = '/admin/invites/bulk';
const [SHOWN_INVITES, SHOWN_SKIPPED] = [20, 200];

const optionsIn = (form: Posted) =>
  form.parse(sharedOptions, { list: undefined, auto_approve: form.has('auto_approve') });

async function listIn(form: Posted): Promise<string> {
  const file = form.data.get('file');
  const upload = file instanceof File && file.size ? file : undefined;
  const pasted = form.values.list ?? '';
  if ((upload?.size ?? pasted.length) > BULK_KILOBYTES * 1024) {
    throw new Refusal('TOO_LARGE', {
      message: phrase('The request is too large. The limit is {kilobytes} KB.'),
      values: { kilobytes: BULK_KILOBYTES },
    });
  }
  return upload ? decode(await upload.bytes()) : pasted;
}

/** Nothing is stored yet, so the list travels on in the form. */
function Preview({ bulk: { invites, skipped }, fields }: { bulk: Bulk; fields: Record<string, string> }) {
  const { t } = useScene();
  const more = (n: number) => n > 0 && <p class="muted small">{t('and {n} more', { n })}</p>;
  return (
    <Console
      title={t('Review the list')}
      lead={t('To invite: {n}. Skipped: {skipped}. Nothing has been sent yet.', {
        n: invites.length,
        skipped: skipped.length,
      })}
    >
      <Form action={`${PATH}/send`} files>
        {Object.entries(fields).map(([name, value]) => (
          <input type="hidden" name={name} value={value} />
        ))}
        <div class="row">
          {invites.length > 0 && <Submit>{t('Send invites')}</Submit>}
          <a class="button" href={PATH}>
            {t('Start over')}
          </a>
        </div>
      </Form>
      <Facts
        facts={[...Map.groupBy(invites, ({ role }) => role)].map(([role, { length }]) => [
          t('Role: {role}', { role }),
          length,
        ])}
      />
      <Table
        rows={skipped.slice(0, SHOWN_SKIPPED)}
        columns={[
          [t('Skipped'), ({ row }) => t('Row {row}', { row })],
          [t('Reason skipped'), ({ reason }) => reason],
        ]}
      />
      {more(skipped.length - SHOWN_SKIPPED)}
      <Table
        rows={invites.slice(0, SHOWN_INVITES)}
        columns={[
          [t('To invite'), ({ email }) => email],
          [t('Role'), ({ role }) => role],
          [t('Note'), ({ note }) => note],
        ]}
      />
      {more(invites.length - SHOWN_INVITES)}
    </Console>
  );
}

function ListField() {
  const { t } = useScene();
  // A list whose sending was refused comes back here.
  return (
    <Field
      name="list"
      optional
      rows={4}
      label={t('Or paste the list')}
      value={useFailureOf(`${PATH}/send`)?.values.list}
      {...VERBATIM}
    />
  );
}

export const bulkPage: Page = {
  path: PATH,
  // A form spells each line break with two bytes, and each character in UTF-8.
  kilobytes: BULK_KILOBYTES * 2,
  async view({ ctx, t, caller }) {
    await checkAllowed(ctx, caller, createBulkInvites.allow);
    return (
      <Console title={t('Invite in bulk')}>
        <div class="columns wide">
          <Card title={t('Invite from a list')}>
            <Form action={`${PATH}/preview`} files>
              <Field
                name="file"
                type="file"
                optional
                accept=".csv,.tsv,.txt"
                label={t('CSV file')}
                hint={t('Include an email column. The role and note columns are optional. Up to 10,000 rows.')}
              />
              <ListField />
              <CommonFields />
              <Submit>{t('Preview')}</Submit>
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
              <CommonFields />
              <Submit>{t('Create codes')}</Submit>
            </Form>
          </Card>
        </div>
      </Console>
    );
  },
  actions: {
    async '/preview'({ ctx, caller }, form) {
      const list = await listIn(form);
      return (
        <Preview
          bulk={await createBulkInvites(ctx, caller, { ...optionsIn(form), file: list }, { dryRun: true })}
          fields={{ ...form.values, list }}
        />
      );
    },
    async '/send'({ ctx, t, caller }, form) {
      const { invites, skipped } = await createBulkInvites(ctx, caller, {
        ...optionsIn(form),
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
        form.parse(bulkCodesInput, { count: form.number('count'), auto_approve: form.has('auto_approve') }),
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
