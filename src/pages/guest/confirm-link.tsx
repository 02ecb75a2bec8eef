import { useScene } from '../scene.ts';
import { Action } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';

/** The page's path with the token of the link that opened it, for a form to post back to. */
export const withToken = (path: string, token = ''): string => `${path}?token=${encodeURIComponent(token)}`;

/** The page that a confirmation link opens. It only shows a button, because mail scanners open links too. */
export function ConfirmLink({ lead }: { lead: string }) {
  const { t, url } = useScene();
  return (
    <Panel title={t('Confirm your email')} lead={lead} icon="mail">
      <Action action={withToken(url.pathname, url.searchParams.get('token') ?? '')} look="primary">
        {t('Confirm')}
      </Action>
    </Panel>
  );
}
