// Makes the buttons of ui/passkey-button.tsx work. It asks the browser for a credential, and submits the button's form
// with it. Where passkeys are unsupported, the buttons stay hidden.

/** A browser runs one request at a time, so pressing a button ends the one that waits for autofill. */
let currentRequest;

class ShownError extends Error {}

async function getOptions({ dataset, form }) {
  if (dataset.options) return JSON.parse(dataset.options);
  const fields = (dataset.fields?.split(' ') ?? []).map((name) => [name, form.elements[name].value]);
  const response = await fetch(dataset.optionsUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...JSON.parse(dataset.body ?? '{}'), ...Object.fromEntries(fields) }),
  });
  const json = await response.json();
  if (response.ok) return json;
  throw new ShownError(
    Object.values(json.validation_errors?.field_errors ?? {})
      .flat()
      .join(' ') || json.message,
  );
}

async function submitWithPasskey(button, mediation) {
  currentRequest?.abort();
  currentRequest = new AbortController();
  const { signal } = currentRequest;
  const options = await getOptions(button);
  // The challenge expires, so a login page that is left open gets a new one.
  if (mediation) setTimeout(() => signal.aborted || offerAutofill(button), options.timeout * 0.9);
  const credential = options.user
    ? await navigator.credentials.create({
        publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options),
        signal,
      })
    : await navigator.credentials.get({
        publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options),
        signal,
        mediation,
      });
  const value = JSON.stringify(credential);
  const input = Object.assign(document.createElement('input'), { type: 'hidden', name: 'credential', value });
  button.form.append(input);
  button.form.submit();
  input.remove();
}

async function offerAutofill(button) {
  if ('autofill' in button.dataset && (await PublicKeyCredential.isConditionalMediationAvailable?.()))
    await submitWithPasskey(button, 'conditional').catch(() => {});
}

async function onPress(button) {
  const { dataset, form } = button;
  const message = form.querySelector('[data-passkey-error]');
  // A passkey must not be made for a form that will be refused.
  const mustBeValid = dataset.fields ? [...form.elements].filter(({ type }) => type !== 'password') : [];
  if (mustBeValid.some((field) => !field.reportValidity())) return;
  [button.disabled, message.hidden] = [true, true];
  try {
    await submitWithPasskey(button);
  } catch (error) {
    const reasons = { InvalidStateError: dataset.duplicate, SecurityError: dataset.wrongHost };
    message.textContent = error instanceof ShownError ? error.message : (reasons[error.name] ?? dataset.failed);
    // After a success it stays disabled, because a second press would replace the passkey that is being stored.
    [button.disabled, message.hidden] = [false, false];
    offerAutofill(button);
  }
}

if (globalThis.PublicKeyCredential?.parseRequestOptionsFromJSON) {
  for (const note of document.querySelectorAll('[data-passkey-unsupported]')) note.hidden = true;
  for (const button of document.querySelectorAll('[data-passkey]')) {
    button.hidden = false;
    addEventListener('pageshow', () => button.removeAttribute('disabled'));
    button.onclick = () => onPress(button);
    // Enter submits a form that has no other button, and must ask for the passkey too.
    if (!button.form.querySelector('[type=submit]'))
      button.form.onsubmit = (event) => {
        event.preventDefault();
        button.click();
      };
    offerAutofill(button);
  }
}
