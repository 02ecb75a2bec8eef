import { deleteInvite } from '../../core/invites/delete.ts';
import { cancelInvite } from '../../core/invites/end.ts';
import { resendInvite } from '../../core/invites/mailing.ts';
import { renewInput, renewInvite } from '../../core/invites/renew.ts';
import type { Invite } from '../../core/invites/shapes.ts';
import { getInvite, listUses } from '../../core/invites/uses.ts';
import { MemberLink, pageOf } from '../admin/console.tsx';
import { type Page, redirect, safeTarget } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { EmailField } from '../ui/fields.tsx';
import { Layout } from '../ui/layout.tsx';
import { Card, Facts, Heading, Pager, Since, Time } from '../ui/parts.tsx';
import { QrCode } from '../ui/qr.tsx';
import { Table } from '../ui/table.tsx';
import { InviteActions, InviteBadge, InviteLink, usesInWords } from './invite-row.tsx';

function Details({ invite }: { invite: Invite }) {
  const { t, viewer } = useScene();
  const { id, status, email, expires_at, quota, metadata } = invite;
  const isRenewable = invite.code && !invite.used && status !== 'canceled';
  return (
    <Card title={t('Details')} aside={<InviteBadge invite={invite} />}>
      <Facts
        facts={[
          [t('For'), email ?? t('Anyone with the link')],
          [t('Role'), invite.role],
          [t('Uses'), usesInWords(t, invite)],
          [t('Note'), invite.note],
          [t('Created by'), invite.created_by && <MemberLink person={invite.created_by} />],
          [t('Created'), <Time at={invite.created_at} />],
          [t('Expires'), expires_at ? <Time at={expires_at} /> : t('Never')],
          [t('Review'), invite.auto_approve && t('Skipped')],
          [t('Redirect URL'), invite.redirect_to],
          [t('Quota'), quota && <code>{JSON.stringify(quota)}</code>],
          [t('Metadata'), metadata && <code>{JSON.stringify(metadata)}</code>],
        ]}
      />
      <div class="row">
        {isRenewable && (
          <Ask
            action={`/invites/${id}/renew`}
            label={t('Renew')}
            question={t('Renew this invite with a new code?')}
            confirm={t('Renew invite')}
          >
            <p class="muted">{t("The old link will stop working. Renewing doesn't count against your allowance.")}</p>
            {invite.max_uses === 1 && <EmailField optional value={email} autocomplete="off" />}
          </Ask>
        )}
        {status === 'pending' && <InviteActions invite={invite} />}
        {viewer?.role === 'admin' && (
          <Ask
            action={`/invites/${id}/delete`}
            label={t('Delete')}
            question={t('Delete this invite?')}
            confirm={t('Delete invite')}
            danger
          >
            <p class="muted">
              {t('This permanently deletes the invite. Anyone who used it keeps their account and their inviter.')}
            </p>
          </Ask>
        )}
      </div>
    </Card>
  );
}

export const oneInvitePage: Page = {
  path: '/invites/:id{[0-9]+}',
  async view({ ctx, t, caller, param, query }) {
    const [invite, uses] = await Promise.all([
      getInvite(ctx, caller, param('id')),
      listUses(ctx, caller, param('id'), pageOf(query)),
    ]);
    const url = invite.status === 'pending' && invite.url;
    const title = invite.code ? t('Invite {code}', { code: invite.code }) : t('Hidden code');
    return (
      <Layout title={t('Invite')} width="medium">
        <Heading title={title} />
        <div class="columns wide">
          {url && (
            <Card title={t('Share this invite')}>
              <QrCode text={url} label={t('QR code for the invite link')} />
              <InviteLink url={url} />
            </Card>
          )}
          <Details invite={invite} />
        </div>
        <Table
          rows={uses.items}
          columns={[
            [t('Used by'), ({ user }) => <MemberLink person={user} />],
            [t('When'), ({ used_at }) => <Since at={used_at} />],
          ]}
        />
        <Pager next={uses.next_cursor} />
      </Layout>
    );
  },
  actions: {
    async '/cancel'(visit) {
      await cancelInvite(visit.ctx, visit.caller, visit.param('id'));
      return redirect(safeTarget(visit, visit.query.back) ?? '/invites', visit.t('Invite canceled.'));
    },
    async '/resend'(visit) {
      await resendInvite(visit.ctx, visit.caller, visit.param('id'));
      return redirect(safeTarget(visit, visit.query.back) ?? '/invites', visit.t('The email is on its way.'));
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
