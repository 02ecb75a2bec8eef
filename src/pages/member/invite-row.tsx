import type { Invite } from '../../core/invites/invite.ts';
import type { InviteStatus } from '../../core/invites/status.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import type { Tone } from '../ui/panel.tsx';
import { Badge, Since } from '../ui/parts.tsx';

const TONES: Partial<Record<InviteStatus, Tone>> = { pending: 'accent', used: 'good' };

export function InviteRow({ invite }: { invite: Invite }) {
  const { t } = useScene();
  const { status, uses, max_uses, used_by, expires_at } = invite;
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
        <Badge tone={TONES[status]}>{t(INVITE_LABELS[status])}</Badge>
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
      {status === 'pending' && (
        <div class="row">
          <Ask
            action={`/invites/${invite.id}/cancel`}
            label={t('Cancel')}
            question={t('Cancel this invite?')}
            confirm={t('Cancel the invite')}
            danger
          />
        </div>
      )}
    </li>
  );
}
