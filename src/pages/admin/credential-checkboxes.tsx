import type { CredentialIds, Credentials } from '../../core/moderation/credentials.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Checkbox } from '../ui/fields.tsx';

/** Offers to revoke the API keys and webhooks that someone created. They are ticked, as that person knows their secrets. */
export function CredentialCheckboxes({ credentials: { apiKeys, webhooks } }: { credentials: Credentials }) {
  const { t } = usePage();
  if (!apiKeys.length && !webhooks.length) return null;
  return (
    <>
      <p class="muted">
        {t('They created these, and may still have the secrets. Anything that uses one will stop working.')}
      </p>
      {apiKeys.map(({ id, name }) => (
        <Checkbox name="revoke_api_key" value={id} checked label={t('Revoke the API key {name}', { name })} />
      ))}
      {webhooks.map(({ id, url }) => (
        <Checkbox name="delete_webhook" value={id} checked label={t('Delete the webhook to {url}', { url })} />
      ))}
    </>
  );
}

export const credentialsFrom = (form: SubmittedForm): CredentialIds => ({
  apiKeyIds: form.all('revoke_api_key'),
  webhookIds: form.all('delete_webhook'),
});

/** Leaves the checkboxes out of `form.parse`. */
export const WITHOUT_CREDENTIALS = { revoke_api_key: undefined, delete_webhook: undefined };
