import type { Invite, InviteStatus } from '../../core/model/invites/shapes.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { RelativeTime } from '../ui/time.tsx';
import type { Tone } from '../ui/tone.ts';

const TONES: Partial<Record<InviteStatus, Tone>> = { pending: 'accent', used: 'good' };

export const InviteBadge = ({ invite: { status } }: { invite: Invite }) => (
  <Badge tone={TONES[status]}>{usePage().t(INVITE_LABELS[status])}</Badge>
);

export const describeUses = (t: Translate, { uses, max_uses }: Invite): string =>
  max_uses === null ? t('{uses} used, no limit', { uses }) : t('{uses} of {max_uses} used', { uses, max_uses });

export function InviteLink({ url }: { url: string }) {
  const { t } = usePage();
  return <CopyField label={t('Invite link')} value={url} shareTitle={t('You are invited to {site}')} />;
}

/** The buttons for a pending invite. Each one redirects back to the current page afterwards. */
export function InviteActions({ invite: { id, email } }: { invite: Invite }) {
  const { ctx, t, pageUrl } = usePage();
  const action = (name: string) =>
    `/invites/${id}/${name}?back=${encodeURIComponent(pageUrl.replace(/[?&]back=.*/, ''))}`;
  return (
    <>
      {email && ctx.sendsMail && <ActionButton action={action('resend')}>{t('Resend')}</ActionButton>}
      <FormDialog
        action={action('cancel')}
        triggerLabel={t('Cancel')}
        title={t('Cancel this invite?')}
        submitLabel={t('Cancel invite')}
        danger
      >
        <p class="muted">
          {t(
            'This permanently disables the invite link. To replace a leaked link or fix the email, renew the invite instead.',
          )}
        </p>
      </FormDialog>
    </>
  );
}

export function InviteRow({ invite }: { invite: Invite }) {
  const { t } = usePage();
  const { id, status, uses, used_by, expires_at } = invite;
  const details = [
    invite.email && t('For {email}', { email: invite.email }),
    invite.max_uses !== 1 && describeUses(t, invite),
    used_by && (uses > 1 ? t('Last used by {name}', used_by) : t('Used by {name}', used_by)),
  ];
  return (
    <li class="stack gap-medium">
      <div class="stack gap-small">
        <div class="row">
          <a class="mono" href={`/invites/${id}`}>
            <strong>{invite.code ?? t('Hidden code')}</strong>
          </a>
          <InviteBadge invite={invite} />
        </div>
        <p class="muted small">
          {details.map((detail) => detail && `${detail} · `)}
          {t('Created')} <RelativeTime at={invite.created_at} />
          {status === 'pending' && expires_at && (
            <>
              {' · '}
              {t('Expires')} <RelativeTime at={expires_at} />
            </>
          )}
        </p>
      </div>
      {invite.note && <blockquote>{invite.note}</blockquote>}
      {status === 'pending' && invite.url && <InviteLink url={invite.url} />}
      {status === 'pending' && (
        <div class="row">
          <a class="button" href={`/invites/${id}`}>
            {t('QR code')}
          </a>
          <InviteActions invite={invite} />
        </div>
      )}
    </li>
  );
}
