import { endSession, logOutEverywhere, type Session } from '../../core/sessions/manage.ts';
import { forgetSession } from '../../http/caller.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Action } from '../ui/form.tsx';
import { Badge, Card, Since } from '../ui/parts.tsx';

export function SessionsCard({ sessions }: { sessions: Session[] }) {
  const { t } = useScene();
  const everywhere = (
    <Ask
      action="/account/logout-all"
      label={t('Log out everywhere')}
      question={t('Log out of all devices, including this one?')}
      confirm={t('Log out of all devices')}
    />
  );
  return (
    <Card title={t('Sessions')} aside={everywhere}>
      <ul class="list flush">
        {sessions.map(({ id, device, current, created_at }) => (
          <li class="row spread">
            <div>
              <p>{device ?? t('Unknown device')}</p>
              <p class="muted small">
                {t('Logged in')} <Since at={created_at} />
              </p>
            </div>
            {current ? (
              <Badge tone="good">{t('This device')}</Badge>
            ) : (
              <Action action={`/account/sessions/${id}/end`}>{t('End session')}</Action>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export const sessionActions: Page['actions'] = {
  async '/sessions/:id/end'({ ctx, t, caller, param }) {
    await endSession(ctx, caller, param('id'));
    return redirect('/account', t('Session ended.'));
  },
  async '/logout-all'({ ctx, t, caller, c }) {
    await logOutEverywhere(ctx, caller);
    forgetSession(c);
    return redirect('/login', t("You've been logged out."));
  },
};
