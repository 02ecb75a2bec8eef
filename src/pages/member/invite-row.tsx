import type { Invite } from '../../core/invites/invite.ts';
import type { InviteStatus } from '../../core/invites/status.ts';
import { phrase } from '../../wording/translate.ts';
import { useScene } from '../scene.ts';
import type { Tone } from '../ui/panel.tsx';
import { Badge, Since } from '../ui/parts.tsx';

export const INVITE_LABELS: Record<InviteStatus, [label: string, tone: Tone]> = {
  pending: [phrase('Open'), 'accent'],
  used: [phrase('Used'), 'good'],
  expired: [phrase('Expired'), 'plain'],
  canceled: [phrase('Canceled'), 'plain'],
  rejected: [phrase('Declined'), 'plain'],
};

export function InviteRow({ invite }: { invite: Invite }) {
  const { t } = useScene();
  const { status, uses, max_uses, used_by, expires_at } = invite;
  const [label, tone] = INVITE_LABELS[status];
  const facts = [
    invite.email && t('For {email}', { email: invite.email }),
    max_uses === null && t('{uses} used, no limit', { uses }),
    max_uses !== null && max_uses > 1 && t('{uses} of {max_uses} used', { uses, max_uses }),
    used_by && (uses > 1 ? t('Last used by {name}', used_by) : t('Used by {name}', used_by)),
  ];
  return (
    <li class="stack tight">
      <div class="row">
        <strong class="mono">{invite.code ?? t('Hidden code')}</strong>
        <Badge tone={tone}>{t(label)}</Badge>
      </div>
      <p class="muted small">
        {facts.map((fact) => fact && `${fact} · `)}
        {t('Made')} <Since at={invite.created_at} />
        {status === 'pending' && expires_at && (
          <>
            {' · '}
            {t('Expires')} <Since at={expires_at} />
          </>
        )}
      </p>
      {invite.note && <blockquote>{invite.note}</blockquote>}
      {status === 'pending' && invite.url && (
        <input class="mono" readonly value={invite.url} aria-label={t('Invite link')} />
      )}
    </li>
  );
}
