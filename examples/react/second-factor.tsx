import { getPasskey, type Result, supportsPasskeys } from 'guestlist-client';
import { useAction, useStateAction } from 'guestlist-client/react';
import { guestlist } from './guestlist.ts';

export type Factor = { code: string } | { credential: Awaited<ReturnType<typeof getPasskey>> };

/** Asks for a code or a passkey. `challenge` is given for a login, and left out to reauthenticate. */
export function AskForFactor({ challenge, send }: { challenge?: string; send(factor: Factor): Promise<Result> }) {
  const code = useStateAction((_previous, form: FormData) => send({ code: String(form.get('code')) }));
  const passkey = useAction(async () => {
    const options = await guestlist.passkeyOptions({ challenge });
    return options.data ? send({ credential: await getPasskey(options.data) }) : options;
  });
  return (
    <form action={code.formAction} aria-label="Second factor">
      <label>
        Code from your app, or a recovery code <input name="code" autoComplete="one-time-code" required />
      </label>
      <p role="alert">{code.result.serverError?.message ?? passkey.result.serverError?.message}</p>
      <button type="submit">Verify</button>
      <button type="button" disabled={!supportsPasskeys()} onClick={() => passkey.execute(undefined)}>
        Use a passkey
      </button>
      <NoPasskeys />
    </form>
  );
}

export const NoPasskeys = () =>
  !supportsPasskeys() && <p>This browser can't use passkeys. Open this page in Safari, Chrome or Firefox.</p>;

export const RecoveryCodes = ({ codes }: { codes?: string[] }) =>
  codes && (
    <>
      <p>Save these recovery codes. They are shown only once.</p>
      <pre>{codes.join('\n')}</pre>
    </>
  );
