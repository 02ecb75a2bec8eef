import { endSession, logOutEverywhere, type Session } from '../../core/features/sessions/manage.ts';
import { clearSessionCookies } from '../../http/session-cookies.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { RelativeTime } from '../ui/time.tsx';

export function SessionsCard({ sessions }: { sessions: Session[] }) {
  const { t } = usePage();
  const logOutEverywhereButton = (
    <FormDialog
      action="/account/logout-all"
      triggerLabel={t('Log out everywhere')}
      title={t('Log out of all devices, including this one?')}
      submitLabel={t('Log out of all devices')}
    />
  );
  return (
    <Card title={t('Sessions')} aside={logOutEverywhereButton}>
      <ul class="list flush">
        {sessions.map(({ id, device, current, created_at }) => (
          <li class="row space-between">
            <div>
              <p>{device ?? t('Unknown device')}</p>
              <p class="muted small">
                {t('Logged in')} <RelativeTime at={created_at} />
              </p>
            </div>
            {current ? (
              <Badge tone="good">{t('This device')}</Badge>
            ) : (
              <ActionButton action={`/account/sessions/${id}/end`}>{t('End session')}</ActionButton>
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
    clearSessionCookies(c);
    return redirect('/login', t("You've been logged out."));
  },
};
