import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { CopyField } from '../ui/copy-field.tsx';

/**
 * Shows a new secret once, in the response to the POST that created it. Redirecting would require storing the secret.
 */
export const NewSecret = ({
  title,
  subtitle,
  secret,
  backUrl,
}: {
  title: string;
  subtitle: string;
  secret: string;
  backUrl: string;
}) => (
  <CardPage title={title} subtitle={subtitle} icon="lock">
    <CopyField label={title} value={secret} />
    <a class="button" href={backUrl}>
      {usePage().t('Done')}
    </a>
  </CardPage>
);
