// When a form's action needs recent authentication, the member is asked for a code or a passkey. The form that they
// sent travels with that question, and is then handled as if they had just sent it.

import { cipherFor } from '../core/engine/secrets.ts';
import { factorInput } from '../core/features/credentials/check-factor.ts';
import { getSecurity } from '../core/features/credentials/manage.ts';
import { listPasskeys } from '../core/features/credentials/passkeys.ts';
import { reauthenticateSession } from '../core/features/sessions/second-factor.ts';
import { sessionTokenHash } from '../core/model/sessions/caller.ts';
import { Refusal } from '../refusal.ts';
import type { PageRequest, PageResult } from './page.ts';
import { SubmittedForm } from './page.ts';
import type { FailedForm } from './page-context.ts';
import { CardPage } from './ui/card-page.tsx';
import { FactorFields } from './ui/factor-fields.tsx';
import { Form } from './ui/form.tsx';

/** The waiting form may hold a password, so it is encrypted. It opens only for this session and this action. */
const formCipher = ({ ctx, caller, c }: PageRequest) =>
  cipherFor(ctx, 'waiting form', sessionTokenHash(caller), c.req.path);

export async function askToReauthenticate(
  request: PageRequest,
  form: SubmittedForm,
  backUrl: string,
): Promise<PageResult> {
  const { ctx, t, caller, c } = request;
  const [{ totp }, passkeys] = await Promise.all([getSecurity(ctx, caller), listPasskeys(ctx, caller)]);
  const textFields = [...form.data].filter(([, value]) => typeof value === 'string');
  return (
    <CardPage
      title={t("Confirm it's you")}
      subtitle={t("This action needs a recent login. We'll finish it when you've confirmed.")}
      icon="lock"
      footer={<a href={backUrl}>{t('Go back')}</a>}
    >
      <Form action={c.req.path + new URL(c.req.url).search}>
        <input type="hidden" name="_waiting" value={formCipher(request).encrypt(JSON.stringify(textFields))} />
        <FactorFields passkey={passkeys.length > 0} totp={totp} />
      </Form>
    </CardPage>
  );
}

/**
 * The form for the action to handle. If `sent` answers the question above, this reauthenticates and returns the form
 * that waited. A wrong answer is returned too, and matters only if the action asks again, so a double click is harmless.
 */
export async function resumeWaitingForm(
  request: PageRequest,
  sent: SubmittedForm,
): Promise<{ form: SubmittedForm; wrongAnswer?: FailedForm }> {
  const waiting = sent.values._waiting && formCipher(request).decrypt(sent.values._waiting);
  if (!waiting) return { form: sent };
  const data = new FormData();
  for (const [name, value] of JSON.parse(waiting) as [string, string][]) data.append(name, value);
  const form = new SubmittedForm(data);
  try {
    await reauthenticateSession(request.ctx, request.caller, sent.parse(factorInput, sent.credential()));
    return { form };
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    const wrongAnswer = { action: request.c.req.path, values: {}, data: new FormData(), ...error.explain(request.t) };
    return { form, wrongAnswer };
  }
}
