import type { RefusalCode } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { usePage } from '../page-context.ts';
import { CardPage, type Icon } from '../ui/card-page.tsx';
import { InviteCodeForm, LoginLink, NoInviteLink } from './join-options.tsx';

export const INVITE_ERROR_MESSAGES: Partial<Record<RefusalCode, [icon: Icon, title: string, nextStep: string]>> = {
  INVITE_USED: [
    'check',
    phrase('This invite has already been used'),
    phrase('If you used it, log in. Otherwise, ask the sender for a new invite.'),
  ],
  INVITE_EXPIRED: ['clock', phrase('This invite has expired'), phrase('Ask the sender for a new invite.')],
  INVITE_CANCELED: [
    'cross',
    phrase('This invite was canceled'),
    phrase('It can no longer be used. If you think this is a mistake, contact the sender.'),
  ],
  INVITE_REJECTED: [
    'cross',
    phrase('This invite was declined'),
    phrase("If you've changed your mind, ask the sender for a new invite."),
  ],
  INVITES_DISABLED: [
    'clock',
    phrase('Invites are paused'),
    phrase("{site} isn't accepting new members right now. Keep this link and try again later."),
  ],
  INVITE_NOT_FOUND: [
    'question',
    phrase('Invite not found'),
    phrase('Check the code for typos, or paste the whole link.'),
  ],
};

export function UnusableInvite({ code }: { code: RefusalCode }) {
  const { t, viewer } = usePage();
  const [icon, title = '', nextStep = ''] = INVITE_ERROR_MESSAGES[code] ?? [];
  return (
    <CardPage title={t(title)} subtitle={t(nextStep)} icon={icon} tone="plain" footer={!viewer && <LoginLink />}>
      {code === 'INVITE_NOT_FOUND' && viewer && (
        <p class="center muted small">{t('If this invite was sent to a different email, log out to view it.')}</p>
      )}
      {code === 'INVITE_NOT_FOUND' && <InviteCodeForm />}
      {!viewer && <NoInviteLink />}
    </CardPage>
  );
}
