import type { Child } from 'hono/jsx';
import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';

/** Adds the token from an emailed link to a path, so that a form can post it back. */
export const withToken = (path: string, token = ''): string => `${path}?token=${encodeURIComponent(token)}`;

/** The page that a confirmation link opens. Confirming takes a click, because email scanners open links too. */
export function ConfirmEmailPrompt({ subtitle, children }: { subtitle: string; children?: Child }) {
  const { t, url } = usePage();
  return (
    <CardPage title={t('Confirm your email')} subtitle={subtitle} icon="mail">
      <Form action={withToken(url.pathname, url.searchParams.get('token') ?? '')}>
        {children}
        <SubmitButton>{t('Confirm')}</SubmitButton>
      </Form>
    </CardPage>
  );
}
