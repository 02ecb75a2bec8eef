// Makes the buttons of ui/passkey-button.tsx work. It asks the browser for a credential, and submits the button's form
// with it. Where passkeys can't work, it says why.
//
// It converts to and from JSON by itself, as client/passkeys.ts does. Safari has WebAuthn's own methods for that only
// since 18.4, and they throw on the credentials that password managers' extensions make.

const toBytes = (text) =>
  Uint8Array.from(atob(text.replace(/-/g, '+').replace(/_/g, '/')), (char) => char.charCodeAt(0)).buffer;

/** An extension may give a typed array, an array or text where a browser gives an ArrayBuffer. The site takes base64. */
function toText(value) {
  if (!value) return undefined;
  return typeof value === 'string' ? value : btoa(String.fromCharCode(...new Uint8Array(value)));
}

function transportsOf(response) {
  try {
    return [...response.getTransports()];
  } catch {
    return undefined;
  }
}

/** The `credential` field's value. */
async function askBrowser(options, request) {
  const withBytes = (item) => ({ ...item, id: toBytes(item.id) });
  const { user, excludeCredentials, allowCredentials } = options;
  const publicKey = { ...options, challenge: toBytes(options.challenge) };
  const credential = await (user
    ? navigator.credentials.create({
        ...request,
        publicKey: { ...publicKey, user: withBytes(user), excludeCredentials: excludeCredentials.map(withBytes) },
      })
    : navigator.credentials.get({
        ...request,
        publicKey: { ...publicKey, allowCredentials: allowCredentials.map(withBytes) },
      }));
  if (!credential) throw new DOMException('', 'NotAllowedError');
  const names = [
    'clientDataJSON',
    ...(user ? ['attestationObject'] : ['authenticatorData', 'signature', 'userHandle']),
  ];
  const response = Object.fromEntries(names.map((name) => [name, toText(credential.response[name])]));
  if (user) response.transports = transportsOf(credential.response);
  const id = toText(credential.rawId) || credential.id;
  return JSON.stringify({ id, rawId: id, type: 'public-key', response });
}

class ShownError extends Error {}

const messagesOf = (button) => JSON.parse(button.dataset.messages);

/** An error that is not the site's own is one of WebAuthn's, or anything at all from an extension. */
function explain(button, error) {
  if (error instanceof ShownError) return error.message;
  const messages = messagesOf(button);
  const makesPasskey = 'options' in button.dataset || 'optionsFromAction' in button.dataset;
  const known = {
    NotAllowedError: messages.unused,
    AbortError: messages.unused,
    NotSupportedError: messages.unsupported,
    SecurityError: messages.wrongHost,
    ConstraintError: messages.unsuitable,
    InvalidStateError: makesPasskey ? messages.duplicate : messages.unused,
  };
  return known[error?.name] ?? `${messages.other} (${error?.message || error})`;
}

/** Shows the page that the site answered a refused form with, as if the form had been submitted. */
function showRefusedForm(main) {
  for (const note of main.querySelectorAll('noscript')) note.remove();
  document.querySelector('main').replaceWith(main);
  const captcha = main.querySelector('.cf-turnstile');
  if (captcha) globalThis.turnstile?.render(captcha, { sitekey: captcha.dataset.sitekey, size: captcha.dataset.size });
  setUpButtons();
  main.scrollIntoView();
  main.querySelector('[autofocus]')?.focus();
}

/** The form as the browser will submit it, with two characters for each line break. */
const fieldsOf = (form) =>
  [...new FormData(form)]
    .filter(([name]) => name !== 'password')
    .map(([name, value]) => [name, value.replace(/\r?\n/g, '\r\n')]);

function requestOptions({ dataset, form }) {
  if ('optionsFromAction' in dataset)
    return fetch(form.action, {
      method: 'POST',
      body: new URLSearchParams([...fieldsOf(form), ['_passkey_options', '1']]),
    });
  const headers = { 'content-type': 'application/json' };
  return fetch('/api/v3/auth/passkey/options', { method: 'POST', headers, body: dataset.body ?? '{}' });
}

/** It gives nothing if the form was refused. */
async function fetchOptions(button) {
  const response = await requestOptions(button).catch(() => undefined);
  const text = await response?.text().catch(() => '');
  if (text?.startsWith('{')) {
    const json = JSON.parse(text);
    if (response.ok) return json;
    throw new ShownError(json.message);
  }
  const isRefusal = 'optionsFromAction' in button.dataset && response?.status < 500;
  const main = isRefusal && new DOMParser().parseFromString(text, 'text/html').getElementById('main');
  if (!main) throw new ShownError(messagesOf(button).unreachable);
  showRefusedForm(main);
}

const openedAt = Date.now();
const areFresh = (options, since) => Date.now() - since < options.timeout * 0.9;

/**
 * The options of the last press, which the next uses again. An older Safari refuses a request that comes too long after
 * the press, and the next press then has nothing to wait for.
 */
let last;

async function optionsForPress(button) {
  if (button.dataset.options) {
    const options = JSON.parse(button.dataset.options);
    if (!areFresh(options, openedAt)) throw new ShownError(messagesOf(button).expired);
    return options;
  }
  const fields = JSON.stringify(fieldsOf(button.form).filter(([name]) => name !== 'cf-turnstile-response'));
  if (last?.options && last.fields === fields && areFresh(last.options, last.at)) return last.options;
  last = { fields, at: Date.now(), options: await fetchOptions(button) };
  return last.options;
}

/** A browser runs one request at a time, so each ends the one before, such as the one that waits for autofill. */
let currentRequest;

function startRequest() {
  currentRequest?.abort();
  currentRequest = new AbortController();
  return currentRequest.signal;
}

function submitWith(button, value) {
  // It stays disabled, because a second press would replace the passkey that is being stored.
  button.disabled = true;
  last = undefined;
  const input = Object.assign(document.createElement('input'), { type: 'hidden', name: 'credential', value });
  button.form.append(input);
  button.form.submit();
  input.remove();
}

/** Nobody asked for this, so it fails in silence, and the button still works. */
async function offerAutofill(button) {
  if (!('autofill' in button.dataset)) return;
  const signal = startRequest();
  try {
    if (!(await PublicKeyCredential.isConditionalMediationAvailable())) return;
    const options = await fetchOptions(button);
    if (signal.aborted) return;
    // The challenge expires, so a login page that is left open gets a new one.
    setTimeout(() => signal.aborted || offerAutofill(button), options.timeout * 0.9);
    submitWith(button, await askBrowser(options, { signal, mediation: 'conditional' }));
  } catch {}
}

async function onPress(button) {
  const { dataset, form } = button;
  const checksForm = 'optionsFromAction' in dataset;
  if (checksForm && [...form.elements].some((field) => field.type !== 'password' && !field.reportValidity())) return;
  if (dataset.unspent) return submitWith(button, dataset.unspent);
  const message = form.querySelector('[data-passkey-error]');
  [button.disabled, message.hidden] = [true, true];
  const signal = startRequest();
  try {
    const options = await optionsForPress(button);
    if (!options) return;
    // An extension may never answer. Asking again is harmless, unless it would make a second passkey.
    button.disabled = !!options.user;
    submitWith(button, await askBrowser(options, { signal }));
  } catch (error) {
    if (signal.aborted) return;
    message.textContent = explain(button, error);
    [button.disabled, message.hidden] = [false, false];
    // Checking the form has spent the CAPTCHA's token.
    if (checksForm) globalThis.turnstile?.reset(form.querySelector('.cf-turnstile'));
    offerAutofill(button);
  }
}

function setUpButtons() {
  for (const button of document.querySelectorAll('[data-passkey]')) {
    const isSupported = !!globalThis.PublicKeyCredential && !!navigator.credentials;
    // Enter submits a form that has no other button, and must ask for the passkey too.
    if (!button.form.querySelector('[type=submit]'))
      button.form.onsubmit = (event) => {
        event.preventDefault();
        if (isSupported) button.click();
      };
    const textContent = messagesOf(button)[isSecureContext ? 'unsupported' : 'insecure'];
    Object.assign(button.form.querySelector('[data-passkey-unsupported]'), { textContent, hidden: isSupported });
    if (!isSupported) continue;
    [button.hidden, button.disabled] = [false, false];
    button.onclick = () => onPress(button);
    offerAutofill(button);
  }
}

setUpButtons();
addEventListener('pageshow', ({ persisted }) => persisted && setUpButtons());
