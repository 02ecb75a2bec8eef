import { createPasskey, type Passkey, type Result, type Security as State, unwrap } from 'guestlist-client';
import { useCallback, useEffect, useState } from 'react';
import { guestlist } from './guestlist.ts';
import { AskForFactor, type Factor, RecoveryCodes } from './second-factor.tsx';

type Action = () => Promise<unknown>;

export function Security() {
  const [{ passkeys, totp, setup_required }, setState] = useState<Partial<State> & { passkeys: Passkey[] }>({
    passkeys: [],
  });
  const [password, setPassword] = useState('');
  const [shown, setShown] = useState<{ secret?: string; codes?: string[]; error?: string; waiting?: Action }>({});

  const load = useCallback(async () => {
    setState({ ...(await unwrap(guestlist.getSecurity())), ...(await unwrap(guestlist.listPasskeys())) });
  }, []);
  useEffect(() => void load(), [load]);

  /** An action that needs recent authentication waits, and runs again once the member has given it. */
  async function run(action: Action): Promise<void> {
    try {
      setShown(({ secret }) => ({ secret }));
      await action();
      await load();
    } catch (error) {
      const { code, message } = error as { code?: string; message: string };
      setShown(({ secret }) =>
        code === 'REAUTHENTICATION_REQUIRED' ? { waiting: action } : { secret, error: message },
      );
    }
  }

  async function reauthenticate(factor: Factor): Promise<Result> {
    const result = await guestlist.reauthenticate(factor);
    if (result.data && shown.waiting) await run(shown.waiting);
    return result;
  }

  const proof = { current_password: password || undefined };
  async function addPasskey(): Promise<void> {
    const credential = await createPasskey(await unwrap(guestlist.addPasskeyOptions(proof)));
    setShown({ codes: (await unwrap(guestlist.addPasskey({ credential }))).recovery_codes });
  }
  const startTotp = async () => setShown({ secret: (await unwrap(guestlist.startTotp(proof))).secret });
  const confirmTotp = async (code: string) =>
    setShown({ codes: (await unwrap(guestlist.confirmTotp({ code }))).recovery_codes });
  const replaceCodes = async () => setShown({ codes: (await unwrap(guestlist.replaceRecoveryCodes())).recovery_codes });
  const button = (label: string, action: Action) => (
    <button type="button" onClick={() => run(action)}>
      {label}
    </button>
  );

  if (shown.waiting) return <AskForFactor send={reauthenticate} />;
  return (
    <>
      <h2>Two-factor authentication</h2>
      {setup_required && <p>Add a passkey or an authenticator app, then reload this page.</p>}
      <ul>
        {passkeys.map(({ id, name, backed_up }) => (
          <li key={id}>
            {name} {backed_up && '(synced)'}{' '}
            {button('Rename', () => unwrap(guestlist.renamePasskey({ id, name: prompt('Name', name) ?? name })))}{' '}
            {button('Remove', () => unwrap(guestlist.removePasskey({ id })))}
          </li>
        ))}
      </ul>
      {totp || passkeys.length ? (
        button('Replace recovery codes', replaceCodes)
      ) : (
        <label>
          Your password{' '}
          <input name="current_password" type="password" onChange={(event) => setPassword(event.target.value)} />
        </label>
      )}
      {button('Add a passkey', addPasskey)}
      {totp ? button('Remove app', () => unwrap(guestlist.removeTotp())) : button('Set up an app', startTotp)}
      {shown.secret && (
        <form action={(form) => run(() => confirmTotp(String(form.get('code'))))} aria-label="Turn on the app">
          <label>
            Type <code>{shown.secret}</code> into your app, and enter its code <input name="code" required />
          </label>
          <button type="submit">Turn on</button>
        </form>
      )}
      <p role="alert">{shown.error}</p>
      <RecoveryCodes codes={shown.codes} />
    </>
  );
}
