import { presetOf } from '../../core/features/apps/input.ts';
import type { App } from '../../core/features/apps/manage.ts';
import { usePage } from '../page-context.ts';

/** What a suspension leaves working in an app, and what else its preset warns about. */
export function AppCautions({ app }: { app: App }) {
  const { t } = usePage();
  const afterSuspension = app.backchannel_logout_uri
    ? t(
        'This app is told to log a suspended member out. That ends only their sessions, and not the app passwords or API keys that they made there. Remove them in the app too.',
      )
    : t(
        'This app keeps its own sessions. A suspended member stays logged in there until it checks again, which some apps never do, and keeps any keys that they made there. Remove them in the app too.',
      );
  return (
    <div class="alert warn">
      <div class="stack">
        {[afterSuspension, ...(presetOf(app.preset)?.cautions ?? []).map((caution) => t(caution))].map((text) => (
          <p>{text}</p>
        ))}
      </div>
    </div>
  );
}
