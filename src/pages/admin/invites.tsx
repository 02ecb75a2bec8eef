import { createInvite } from '../../core/invites/create.ts';
import { listInvites, listInvitesInput } from '../../core/invites/list.ts';
import type { Invite } from '../../core/invites/shapes.ts';
import type { PageInput } from '../../db/paging.ts';
import { parseInput } from '../../refusal.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import { phrase } from '../../wording/translate.ts';
import type { CsvColumns } from '../download.ts';
import { columnsFor, downloadCsv } from '../download.ts';
import { InviteBadge } from '../member/invite-row.tsx';
import type { Page } from '../page.ts';
import { useScene } from '../scene.ts';
import { Field } from '../ui/fields.tsx';
import { Empty, Pager, Since } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { anyOf, Console, ExportLink, Filters, MemberLink, pageOf } from './console.tsx';

const INVITE_COLUMNS: CsvColumns<Invite> = {
  ...columnsFor('id', 'code', 'url', 'status', 'email', 'role', 'uses', 'max_uses', 'note', 'expires_at', 'created_at'),
  created_by: (invite) => invite.created_by?.name,
};

export function InviteTable({ invites }: { invites: Invite[] }) {
  const { t } = useScene();
  return (
    <Table
      rows={invites}
      columns={[
        [
          t('Code'),
          ({ id, code }) => (
            <a class="mono" href={`/invites/${id}`}>
              {code ?? t('Hidden code')}
            </a>
          ),
        ],
        [t('Status'), (invite) => <InviteBadge invite={invite} />],
        [t('For'), ({ email, note, used_by }) => email ?? used_by?.name ?? note?.slice(0, 60).toWellFormed()],
        [t('Role'), ({ role }) => role],
        [t('Uses'), ({ uses, max_uses }) => `${uses} / ${max_uses ?? '∞'}`],
        [t('Created by'), ({ created_by }) => created_by && <MemberLink person={created_by} />],
        [t('Created'), ({ created_at }) => <Since at={created_at} />],
      ]}
      empty={<Empty title={t('No invites found')}>{t('Create an invite or upload a list.')}</Empty>}
    />
  );
}

export const allInvitesPage: Page = {
  path: '/admin/invites',
  section: { label: phrase('Invites'), allow: createInvite.allow },
  async view({ ctx, t, caller, query, c }) {
    const filter = parseInput(listInvitesInput, { ...query, scope: 'all' });
    const list = (page: PageInput) =>
      listInvites(ctx, caller, { ...filter, ...page }).then(({ invites, next_cursor }) => ({
        items: invites,
        next_cursor,
      }));
    if (query.format === 'csv') return downloadCsv(c, 'invites', INVITE_COLUMNS, list);
    const { items, next_cursor } = await list(pageOf(query));
    const tools = (
      <>
        <a class="button primary" href="/admin/invites/new">
          {t('New invite')}
        </a>
        <a class="button" href="/admin/invites/bulk">
          {t('Bulk invite')}
        </a>
        <ExportLink />
      </>
    );
    return (
      <Console title={t('Invites')} tools={tools}>
        <Filters>
          {query.created_by_id && <input type="hidden" name="created_by_id" value={query.created_by_id} />}
          <Field name="status" label={t('Status')} value={query.status} choices={anyOf(t, INVITE_LABELS)} />
        </Filters>
        <InviteTable invites={items} />
        <Pager next={next_cursor} />
      </Console>
    );
  },
};
