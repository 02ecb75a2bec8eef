import { createPasskey, fieldsOf, getPasskey, type InvitePreview, supportsPasskeys, unwrap } from 'guestlist-client';
import { useAction, useStateAction } from 'guestlist-client/react';
import { ApplicationFields, applicationFrom } from './application.tsx';
import { guestlist } from './guestlist.ts';
import { AskForFactor, type Factor, NoPasskeys, RecoveryCodes } from './second-factor.tsx';

const FIELDS = [
  ['invite_code', 'Invite code', 'text'],
  ['name', 'Username', 'text'],
  ['email', 'Email', 'text'],
  ['password', 'Password', 'password'],
] as const;

async function register(form: FormData, invite?: InvitePreview) {
  const [invite_code, name, email, password] = FIELDS.map(([field]) => String(form.get(field))) as [
    string,
    string,
    string,
    string,
  ];
  const fields = { invite_code, name, email, answers: {}, ...(invite && applicationFrom(form, invite)) };
  if (!form.has('passkey')) return guestlist.register({ ...fields, password });
  // This checks the whole form, so that no passkey is made for one that has a mistake.
  const options = await guestlist.registerOptions(fields);
  if (!options.data) return options as Awaited<ReturnType<typeof guestlist.register>>;
  return guestlist.register({ ...fields, credential: await createPasskey(options.data) });
}

export function Register() {
  const preview = useAction((code: string) => guestlist.previewInvite({ code }));
  const invite = preview.result.data;
  const { formAction, result, input, hasSucceeded, isExecuting } = useStateAction((_previous, form: FormData) =>
    register(form, invite),
  );
  return hasSucceeded ? (
    <>
      <p>
        Thanks for applying. <a href={result.data.status_url}>See your application</a>.
      </p>
      <RecoveryCodes codes={result.data.recovery_codes} />
    </>
  ) : (
    <form action={formAction} aria-label="Register">
      <h1>Register</h1>
      {FIELDS.map(([name, label, type]) => (
        <label key={name}>
          {label}
          {/* React resets a form after its action, so defaultValue keeps what the user typed. */}
          <input
            name={name}
            type={type}
            defaultValue={input?.get(name)?.toString()}
            onBlur={({ target }) => name === 'invite_code' && target.value && preview.execute(target.value)}
          />
          <small role="alert">{result.validationErrors?.fieldErrors[name]?.join(' ')}</small>
        </label>
      ))}
      {invite && <ApplicationFields form={invite} input={input} errors={result.validationErrors?.fieldErrors} />}
      <p role="alert">{result.serverError?.message}</p>
      <button type="submit" disabled={isExecuting}>
        Apply
      </button>
      <button type="submit" name="passkey" disabled={isExecuting || !supportsPasskeys()}>
        Apply with a passkey
      </button>
      <NoPasskeys />
    </form>
  );
}

export function LogIn({ onToken }: { onToken(token: string): void }) {
  const { formAction, result } = useStateAction((_previous, form: FormData) => guestlist.login(fieldsOf(form)), {
    onSuccess: ({ data }) => onToken(data.token),
  });
  const passkey = useAction(
    async () => guestlist.loginWithPasskey({ credential: await getPasskey(await unwrap(guestlist.passkeyOptions())) }),
    { onSuccess: ({ data }) => onToken(data.token) },
  );

  const challenge = result.serverError?.challenge;
  if (challenge) {
    const send = async (factor: Factor) => {
      const answer = await guestlist.secondFactor({ challenge, ...factor });
      if (answer.data) onToken(answer.data.token);
      return answer;
    };
    return <AskForFactor challenge={challenge} send={send} />;
  }
  return (
    <form action={formAction} aria-label="Log in">
      <h2>Or log in</h2>
      <label>
        Username <input name="name" required />
      </label>
      <label>
        Password <input name="password" type="password" required />
      </label>
      <p role="alert">{result.serverError?.message ?? passkey.result.serverError?.message}</p>
      <button type="submit">Log in</button>
      <button type="button" disabled={!supportsPasskeys()} onClick={() => passkey.execute(undefined)}>
        Log in with a passkey
      </button>
      <NoPasskeys />
    </form>
  );
}
