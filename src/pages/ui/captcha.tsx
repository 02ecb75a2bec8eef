import { TURNSTILE_ORIGIN } from '../../http/security.ts';
import { usePage } from '../page-context.ts';

/** The Cloudflare Turnstile widget. It renders nothing unless Turnstile is configured. */
export function Captcha() {
  const { ctx, t } = usePage();
  const siteKey = ctx.settings.TURNSTILE_SITE_KEY;
  if (!siteKey) return null;
  return (
    <div>
      <script src={`${TURNSTILE_ORIGIN}/turnstile/v0/api.js`} defer />
      <div class="cf-turnstile" data-sitekey={siteKey} data-size="flexible" />
      <noscript>
        <p class="error">{t('Enable JavaScript to complete the CAPTCHA on this form.')}</p>
      </noscript>
    </div>
  );
}
