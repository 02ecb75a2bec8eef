import { usePage } from '../page-context.ts';
import { CardPage } from './card-page.tsx';
import { CopyButton } from './copy-field.tsx';

/** Shows new recovery codes once, in the response to the POST that created them. */
export function RecoveryCodes({ codes, continueUrl }: { codes: string[]; continueUrl: string }) {
  const { ctx, t } = usePage();
  const text = codes.join('\n');
  const file = `${t('Recovery codes for {site}')} (${ctx.settings.PUBLIC_URL})\n\n${text}\n`;
  return (
    <CardPage
      title={t('Save your recovery codes')}
      subtitle={t(
        "If you lose your passkey or authenticator app, log in with your password and one of these codes. Each works once. They replace any earlier codes, and won't be shown again.",
      )}
      icon="lock"
    >
      <pre class="mono center">{text}</pre>
      <div class="row justify-center">
        <CopyButton text={text} />
        <a
          class="button"
          download="recovery-codes.txt"
          href={`data:text/plain;charset=utf-8,${encodeURIComponent(file)}`}
        >
          {t('Download')}
        </a>
      </div>
      <a class="button primary" href={continueUrl}>
        {t("I've saved them")}
      </a>
    </CardPage>
  );
}
