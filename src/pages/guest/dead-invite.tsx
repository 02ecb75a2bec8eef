import type { RefusalCode } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { useScene } from '../scene.ts';
import { type Icon, Panel } from '../ui/panel.tsx';
import { CodeForm, LoginHint, WaitlistHint } from './home.tsx';

export const DEAD_ENDS: Partial<Record<RefusalCode, [icon: Icon, title: string, nextStep: string]>> = {
  INVITE_USED: [
    'check',
    phrase('This invite has been used'),
    phrase('If that was you, log in. If not, ask whoever sent it for a new one.'),
  ],
  INVITE_EXPIRED: [
    'clock',
    phrase('This invite has expired'),
    phrase('Its time ran out. Ask whoever sent it for a new one.'),
  ],
  INVITE_CANCELED: [
    'cross',
    phrase('This invite was canceled'),
    phrase('It no longer works. If that surprises you, ask whoever sent it.'),
  ],
  INVITE_REJECTED: [
    'cross',
    phrase('This invite was declined'),
    phrase('If you have changed your mind, ask whoever sent it for a new one.'),
  ],
  INVITES_DISABLED: [
    'clock',
    phrase('Invites are paused'),
    phrase('{site} is not taking anyone in for now. Keep this link, and try it again later.'),
  ],
  INVITE_NOT_FOUND: [
    'question',
    phrase('We cannot find that invite'),
    phrase('Check the code for typos, or paste the whole link.'),
  ],
};

export function DeadInvite({ code }: { code: RefusalCode }) {
  const { t, viewer } = useScene();
  const [icon, title = '', nextStep = ''] = DEAD_ENDS[code] ?? [];
  return (
    <Panel title={t(title)} lead={t(nextStep)} icon={icon} tone="plain" footer={!viewer && <LoginHint />}>
      {code === 'INVITE_NOT_FOUND' && viewer && (
        <p class="center muted small">{t('An invite for another address does not show while you are logged in.')}</p>
      )}
      {code === 'INVITE_NOT_FOUND' && <CodeForm />}
      {!viewer && <WaitlistHint />}
    </Panel>
  );
}
