import { acceptRules, acceptRulesInput, getMyRules } from '../../core/features/house-rules/accept.ts';
import { getMe } from '../../core/flows/members/get.ts';
import { withNext } from '../../http/next-url.ts';
import type { Page } from '../page.ts';
import { RULES_PATH, redirect, safeRedirectUrl } from '../page.ts';
import { Form, SubmitButton } from '../ui/form.tsx';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';
import { RelativeTime } from '../ui/time.tsx';

export const rulesPage: Page = {
  path: RULES_PATH,
  async view(request) {
    const { ctx, t, caller, query } = request;
    const [{ text, version, must_accept }, user] = await Promise.all([getMyRules(ctx, caller), getMe(ctx, caller)]);
    if (!text || !version) return redirect(safeRedirectUrl(request, query.next) ?? '/');
    const acceptedAt = user.rules_version === version && user.rules_accepted_at;
    return (
      <Layout title={t('House rules')} width="medium">
        <PageHeading
          title={t('House rules')}
          subtitle={must_accept && t('Read and accept the rules of {site} to continue.')}
        />
        <section class="card">
          <p class="prose wrap">{text}</p>
          {acceptedAt ? (
            <p class="muted small">
              {t('Accepted')} <RelativeTime at={acceptedAt} />.
            </p>
          ) : (
            <Form action={withNext(RULES_PATH, query.next)}>
              <input type="hidden" name="version" value={version} />
              <SubmitButton>{t('I accept the house rules')}</SubmitButton>
            </Form>
          )}
        </section>
        {must_accept && (
          <p class="muted small">
            {t("If you don't accept them, you can still download your data or delete your account.")}{' '}
            <a href="/account">{t('Your account')}</a>
          </p>
        )}
      </Layout>
    );
  },
  actions: {
    async ''(request, form) {
      await acceptRules(request.ctx, request.caller, form.parse(acceptRulesInput));
      return redirect(safeRedirectUrl(request, request.query.next) ?? '/');
    },
  },
};
