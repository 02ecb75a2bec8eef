import { deleteInvite } from '../../core/features/invites/delete.ts';
import { cancelInvite } from '../../core/features/invites/end.ts';
import { resendInvite } from '../../core/features/invites/mailing.ts';
import { renewInput, renewInvite } from '../../core/features/invites/renew.ts';
import { getInvite, listUses } from '../../core/features/invites/uses.ts';
import type { Invite } from '../../core/model/invites/shapes.ts';
import { SECOND } from '../../settings/duration.ts';
import { formatDuration } from '../../wording/time.ts';
import { paginationFrom } from '../admin/lists.tsx';
import { MemberLink } from '../admin/member-labels.tsx';
import { type Page, redirect, safeRedirectUrl } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import { EmailField } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { QrCode } from '../ui/qr.tsx';
import { Table } from '../ui/table.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { describeUses, InviteActions, InviteBadge, InviteLink } from './invite-row.tsx';

function InviteDetails({ invite }: { invite: Invite }) {
  const { t, viewer } = usePage();
  const { id, status, email, expires_at, quota, metadata } = invite;
  const isRenewable = invite.code && !invite.used && status !== 'canceled';
  return (
    <Card title={t('Details')} aside={<InviteBadge invite={invite} />}>
      <DescriptionList
        items={[
          [t('For'), email ?? t('Anyone with the link')],
          [t('Role'), invite.role],
          [t('Groups'), invite.groups.join(', ')],
          [t('Uses'), describeUses(t, invite)],
          [t('Note'), invite.note],
          [t('Created by'), invite.created_by && <MemberLink person={invite.created_by} />],
          [t('Created'), <Time at={invite.created_at} />],
          [t('Expires'), expires_at ? <Time at={expires_at} /> : t('Never')],
          [
            t('Membership lasts'),
            invite.membership_duration ? formatDuration(t, invite.membership_duration * SECOND) : null,
          ],
          [t('Review'), invite.auto_approve && t('Skipped')],
          [t('Redirect URL'), invite.redirect_to],
          [t('Quota'), quota && <code>{JSON.stringify(quota)}</code>],
          [t('Metadata'), metadata && <code>{JSON.stringify(metadata)}</code>],
        ]}
      />
      <div class="row">
        {isRenewable && (
          <FormDialog
            action={`/invites/${id}/renew`}
            triggerLabel={t('Renew')}
            title={t('Renew this invite with a new code?')}
            submitLabel={t('Renew invite')}
          >
            <p class="muted">{t("The old link will stop working. Renewing doesn't count against your allowance.")}</p>
            {invite.max_uses === 1 && <EmailField optional value={email} autocomplete="off" />}
          </FormDialog>
        )}
        {status === 'pending' && <InviteActions invite={invite} />}
        {viewer?.role === 'admin' && (
          <FormDialog
            action={`/invites/${id}/delete`}
            triggerLabel={t('Delete')}
            title={t('Delete this invite?')}
            submitLabel={t('Delete invite')}
            danger
          >
            <p class="muted">
              {t('This permanently deletes the invite. Anyone who used it keeps their account and their inviter.')}
            </p>
          </FormDialog>
        )}
      </div>
    </Card>
  );
}

export const inviteDetailsPage: Page = {
  path: '/invites/:id{[0-9]+}',
  async view({ ctx, t, caller, param, query }) {
    const [invite, uses] = await Promise.all([
      getInvite(ctx, caller, param('id')),
      listUses(ctx, caller, param('id'), paginationFrom(query)),
    ]);
    const url = invite.status === 'pending' && invite.url;
    const title = invite.code ? t('Invite {code}', { code: invite.code }) : t('Hidden code');
    return (
      <Layout title={t('Invite')} width="medium">
        <PageHeading title={title} />
        <div class="columns wide">
          {url && (
            <Card title={t('Share this invite')}>
              <QrCode text={url} label={t('QR code for the invite link')} />
              <InviteLink url={url} />
            </Card>
          )}
          <InviteDetails invite={invite} />
        </div>
        <Table
          rows={uses.items}
          columns={[
            [t('Used by'), ({ user }) => <MemberLink person={user} />],
            [t('When'), ({ used_at }) => <RelativeTime at={used_at} />],
          ]}
        />
        <Pagination nextCursor={uses.next_cursor} />
      </Layout>
    );
  },
  actions: {
    async '/cancel'(request) {
      await cancelInvite(request.ctx, request.caller, request.param('id'));
      return redirect(safeRedirectUrl(request, request.query.back) ?? '/invites', request.t('Invite canceled.'));
    },
    async '/resend'(request) {
      await resendInvite(request.ctx, request.caller, request.param('id'));
      return redirect(
        safeRedirectUrl(request, request.query.back) ?? '/invites',
        request.t('The email is on its way.'),
      );
    },
    async '/renew'({ ctx, t, caller, param }, form) {
      const email = form.data.has('email') ? (form.values.email ?? null) : undefined;
      await renewInvite(ctx, caller, param('id'), form.parse(renewInput, { email }));
      return redirect(`/invites/${param('id')}`, t('Invite renewed. It has a new link.'));
    },
    async '/delete'({ ctx, t, caller, param }) {
      await deleteInvite(ctx, caller, param('id'));
      return redirect('/admin/invites', t('Invite deleted.'));
    },
  },
};
