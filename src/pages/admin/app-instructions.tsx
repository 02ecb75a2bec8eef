import { presetOf } from '../../core/features/apps/input.ts';
import type { App, AppWithSecret } from '../../core/features/apps/manage.ts';
import type { Preset } from '../../core/features/apps/presets.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { ConsoleLayout } from './console-layout.tsx';

const FOR_ANY_APP: Preset['settings'] = [
  ['Issuer', '{issuer}'],
  ['Discovery URL', '{issuer}/.well-known/openid-configuration'],
  ['Client ID', '{client_id}'],
  ['Client secret', '{client_secret}'],
  ['Scopes', 'openid profile email groups'],
];

/** What to paste into the app, under the app's own name for each field. */
export function AppInstructions({ app, secret }: { app: App; secret?: string | null }) {
  const { ctx, t } = usePage();
  const preset = presetOf(app.preset);
  const values: Record<string, string> = {
    issuer: ctx.settings.PUBLIC_URL,
    url: app.url?.replace(/\/+$/, '') ?? '',
    client_id: app.client_id,
    client_secret: secret ?? '',
  };
  const settings = (preset?.settings ?? FOR_ANY_APP).filter(
    ([, value]) => !(app.public && value.includes('{client_secret}')),
  );
  return (
    <Card title={t('Paste this into {app}', { app: app.name })}>
      {preset && <p class="muted">{preset.location}</p>}
      {settings.map(([label, value]) => (
        <div class="field">
          <p class="small wrap">{label}</p>
          {value.includes('{client_secret}') && !secret ? (
            <p class="muted small">{t('It was shown once. If you have lost it, make a new one.')}</p>
          ) : (
            <CopyField label={label} value={value.replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole)} />
          )}
        </div>
      ))}
    </Card>
  );
}

/** Shows a secret once, in the response to the POST that made it. */
export function AppWithNewSecret({ client_secret, ...app }: AppWithSecret) {
  const { t } = usePage();
  const done = (
    <a class="button" href={`/admin/apps/${app.id}`}>
      {t('Done')}
    </a>
  );
  return (
    <ConsoleLayout title={app.name} headerActions={done}>
      {client_secret && <p class="alert warn">{t("Copy the client secret now. You won't be able to see it again.")}</p>}
      <AppInstructions app={app} secret={client_secret} />
    </ConsoleLayout>
  );
}
