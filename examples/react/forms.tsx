import { fieldsOf } from 'guestlist-client';
import { useStateAction } from 'guestlist-client/react';
import { guestlist } from './guestlist.ts';

const FIELDS = [
  ['invite_code', 'Invite code', 'text'],
  ['name', 'Username', 'text'],
  ['email', 'Email', 'text'],
  ['password', 'Password', 'password'],
] as const;

export function Register() {
  const { formAction, result, input, hasSucceeded, isExecuting } = useStateAction((_previous, form: FormData) =>
    guestlist.register(fieldsOf(form)),
  );
  return hasSucceeded ? (
    <p>
      Thanks for applying. <a href={result.data.status_url}>See your application</a>.
    </p>
  ) : (
    <form action={formAction} aria-label="Register">
      <h1>Register</h1>
      {FIELDS.map(([name, label, type]) => (
        <label key={name}>
          {label}
          {/* React resets a form after its action, so defaultValue keeps what the user typed. */}
          <input name={name} type={type} defaultValue={input?.get(name)?.toString()} />
          <small role="alert">{result.validationErrors?.fieldErrors[name]?.join(' ')}</small>
        </label>
      ))}
      <p role="alert">{result.serverError?.message}</p>
      <button type="submit" disabled={isExecuting}>
        Apply
      </button>
    </form>
  );
}

export function LogIn({ onToken }: { onToken(token: string): void }) {
  const { formAction, result } = useStateAction((_previous, form: FormData) => guestlist.login(fieldsOf(form)), {
    onSuccess: ({ data }) => onToken(data.token),
  });
  return (
    <form action={formAction} aria-label="Log in">
      <h2>Or log in</h2>
      <label>
        Username <input name="name" required />
      </label>
      <label>
        Password <input name="password" type="password" required />
      </label>
      <p role="alert">{result.serverError?.message}</p>
      <button type="submit">Log in</button>
    </form>
  );
}
