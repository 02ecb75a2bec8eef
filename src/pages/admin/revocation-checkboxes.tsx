import type { KeyAndWebhookIds, KeysAndWebhooks } from '../../core/features/moderation/revocation.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Checkbox } from '../ui/fields.tsx';

/** Offers to revoke the API keys and webhooks that someone created. They are ticked, as that person knows their secrets. */
export function RevocationCheckboxes({ keysAndWebhooks: { apiKeys, webhooks } }: { keysAndWebhooks: KeysAndWebhooks }) {
  const { t } = usePage();
  if (!apiKeys.length && !webhooks.length) return null;
  return (
    <>
      <p class="muted">
        {t(
          'They created the API keys and webhooks below, and may still know the secrets. Apps that use the ones you revoke will stop working.',
        )}
      </p>
      {apiKeys.map(({ id, name }) => (
        <Checkbox
          name="revoke_api_key"
          value={id}
          checked
          label={t('Revoke the API key {name}', { name })}
          hint={t('The invites that it created will also stop working.')}
        />
      ))}
      {webhooks.map(({ id, url }) => (
        <Checkbox name="delete_webhook" value={id} checked label={t('Delete the webhook to {url}', { url })} />
      ))}
    </>
  );
}

export const revocationsFrom = (form: SubmittedForm): KeyAndWebhookIds => ({
  apiKeyIds: form.all('revoke_api_key'),
  webhookIds: form.all('delete_webhook'),
});

/** Leaves the checkboxes out of `form.parse`. */
export const WITHOUT_REVOCATIONS = { revoke_api_key: undefined, delete_webhook: undefined };
