import type { Invite, InviteStatus } from '../../core/invites/shapes.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import type { Translate } from '../../wording/translate.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Action } from '../ui/form.tsx';
import type { Tone } from '../ui/panel.tsx';
import { Badge, Copyable, Since } from '../ui/parts.tsx';

const TONES: Partial<Record<InviteStatus, Tone>> = { pending: 'accent', used: 'good' };

export const InviteBadge = ({ invite: { status } }: { invite: Invite }) => (
  <Badge tone={TONES[status]}>{useScene().t(INVITE_LABELS[status])}</Badge>
);

export const usesInWords = (t: Translate, { uses, max_uses }: Invite): string =>
  max_uses === null ? t('{uses} used, no limit', { uses }) : t('{uses} of {max_uses} used', { uses, max_uses });

export function InviteLink({ url }: { url: string }) {
  const { t } = useScene();
  return <Copyable label={t('Invite link')} value={url} shareAs={t('You are invited to {site}')} />;
}

/** What can be done with an open invite. Each leads back to the page that it is on. */
export function InviteActions({ invite: { id, email } }: { invite: Invite }) {
  const { ctx, t, here } = useScene();
  const action = (name: string) => `/invites/${id}/${name}?back=${encodeURIComponent(here.replace(/[?&]back=.*/, ''))}`;
  return (
    <>
      {email && ctx.sendsMail && <Action action={action('resend')}>{t('Resend')}</Action>}
      <Ask
        action={action('cancel')}
        label={t('Cancel')}
        question={t('Cancel this invite?')}
        confirm={t('Cancel invite')}
        danger
      >
        <p class="muted">
          {t(
            'This permanently disables the invite link. To replace a leaked link or fix the email, renew the invite instead.',
          )}
        </p>
      </Ask>
    </>
  );
}

export function InviteRow({ invite }: { invite: Invite }) {
  const { t } = useScene();
  const { id, status, uses, used_by, expires_at } = invite;
  const facts = [
    invite.email && t('For {email}', { email: invite.email }),
    invite.max_uses !== 1 && usesInWords(t, invite),
    used_by && (uses > 1 ? t('Last used by {name}', used_by) : t('Used by {name}', used_by)),
  ];
  return (
    <li class="stack snug">
      <div class="stack tight">
        <div class="row">
          <a class="mono" href={`/invites/${id}`}>
            <strong>{invite.code ?? t('Hidden code')}</strong>
          </a>
          <InviteBadge invite={invite} />
        </div>
        <p class="muted small">
          {facts.map((fact) => fact && `${fact} · `)}
          {t('Created')} <Since at={invite.created_at} />
          {status === 'pending' && expires_at && (
            <>
              {' · '}
              {t('Expires')} <Since at={expires_at} />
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
