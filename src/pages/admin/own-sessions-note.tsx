import { usePage } from '../page-context.ts';

export function OwnSessionsNote({ apps }: { apps: string[] }) {
  const { t } = usePage();
  if (!apps.length) return null;
  return (
    <p class="alert warn">
      {t('These apps keep their own sessions or keys, so remove suspended people there too: {apps}.', {
        apps: apps.join(', '),
      })}
    </p>
  );
}
