// What browsers and password managers lack or do differently, as scripts that make Chromium do the same. The versions
// are from MDN's browser-compat-data, and the rest from the public bug reports that are named.

/** Runs in the page. Like an extension, it replaces WebAuthn's two functions, and returns objects of its own making. */
function actAsExtension({ bytesAs = 'buffer', borrowsPrototypes = false, transports = 'throws', userHandle }) {
  const convert = {
    buffer: (buffer) => buffer,
    array: (buffer) => [...new Uint8Array(buffer)],
    view: (buffer) => Uint8Array.from([0, ...new Uint8Array(buffer), 0]).subarray(1, -1),
    base64: (buffer) => btoa(String.fromCharCode(...new Uint8Array(buffer))),
  }[bytesAs];
  for (const method of ['create', 'get']) {
    const original = navigator.credentials[method].bind(navigator.credentials);
    navigator.credentials[method] = async (options) => {
      const real = await original(options);
      const response = {};
      for (const name of ['clientDataJSON', 'attestationObject', 'authenticatorData', 'signature', 'userHandle'])
        if (real.response[name]) response[name] = convert(real.response[name]);
      if (method === 'get' && userHandle) response.userHandle = userHandle === 'empty' ? new ArrayBuffer(0) : null;
      if (transports === 'null') response.getTransports = () => null;
      const credential = { id: real.id, rawId: convert(real.rawId), type: 'public-key', response };
      if (!borrowsPrototypes) return credential;
      // Every method that they inherit now throws "Illegal invocation".
      Object.setPrototypeOf(response, Object.getPrototypeOf(real.response));
      return Object.setPrototypeOf(credential, PublicKeyCredential.prototype);
    };
  }
}

const extension = (options) => `(${actAsExtension})(${JSON.stringify(options)});`;

const NO_JSON_METHODS = `
  delete PublicKeyCredential.parseCreationOptionsFromJSON;
  delete PublicKeyCredential.parseRequestOptionsFromJSON;
  delete PublicKeyCredential.prototype.toJSON;`;

/** The virtual authenticator would also answer an autofill request by itself. */
export const NO_AUTOFILL = 'PublicKeyCredential.isConditionalMediationAvailable = undefined;';

export const NO_WEBAUTHN = 'delete globalThis.PublicKeyCredential; delete Navigator.prototype.credentials;';

/** Passkeys must work with each of these. */
export const QUIRKS = {
  // Safari before 18.4, Chrome before 129, Firefox before 119 and Samsung Internet before 28.
  'no JSON methods': NO_JSON_METHODS,
  // Safari before 16, and Android's WebView.
  'no getTransports': `${NO_JSON_METHODS} delete AuthenticatorAttestationResponse.prototype.getTransports;`,
  // 1Password (dotnet/aspnetcore 62916), Proton Pass (ProtonMail/WebClients 470) and KeePassXC (keepassxc-browser 2298).
  'a toJSON and other methods that throw': extension({ borrowsPrototypes: true }),
  'plain objects that hold arrays': extension({ bytesAs: 'array', transports: 'null', userHandle: 'null' }),
  'views of larger buffers': extension({ bytesAs: 'view' }),
  'padded, standard base64 in place of bytes': extension({ bytesAs: 'base64' }),
  // Safari with a security key (Yubico/java-webauthn-server 194 and 327).
  'an empty userHandle': extension({ userHandle: 'empty' }),
};
