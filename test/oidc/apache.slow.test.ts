import { expect, test } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { missingApacheFiles, startApache } from '../support/apache.ts';
import { startBrowser } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { serveLoopback } from '../support/loopback.ts';
import { logIn, SCOPE, startProvider, withoutQuery } from '../support/relying-party.ts';

// `.ci/run` installs Apache where it can, and then sets REQUIRE_APACHE.
test.runIf(process.env.REQUIRE_APACHE || !missingApacheFiles.length)(
  "Apache's mod_auth_openidc logs in, and a suspension ends its session by back-channel logout",
  async () => {
    const { site, register, ada } = await startProvider();
    const wiki = await serveLoopback(({ headers }) => [200, headers, { 'content-type': 'text/plain' }]);
    const origin = `http://127.0.0.1:${await freePort('0')}`;
    const callback = `${origin}/callback`;
    const app = await register({ redirect_uris: [callback], backchannel_logout_uri: `${callback}?logout=backchannel` });
    await startApache(
      origin,
      `OIDCProviderMetadataURL ${site.origin}/.well-known/openid-configuration
      OIDCClientID ${app.client_id}
      OIDCClientSecret ${app.client_secret}
      OIDCRedirectURI ${callback}
      OIDCCryptoPassphrase a-cookie-key-that-only-tests-use
      OIDCScope "${SCOPE}"
      OIDCPKCEMethod S256
      <Location />
        AuthType openid-connect
        Require claim groups:member
        ProxyPass ${wiki}/
      </Location>
      # Under "Require claim", the module answers a valid logout token with a 401.
      <Location /callback>
        Require valid-user
      </Location>`,
    );

    const tab = await (await startBrowser(site))(`${origin}/page?a=1`);
    await logIn(tab);
    await tab.waitForURL(`${origin}/page?a=1`);
    const headers = JSON.parse(await tab.innerText('body'));
    expect(headers).toMatchObject({ oidc_claim_sub: ada.id, oidc_claim_email: ada.email, oidc_claim_groups: 'member' });

    // Apache does not ask the site again during a session, so only the logout token can end this one.
    await ok(site.admin.post(`/users/${ada.id}/suspend`));
    await site.settle();
    const logouts = site.db.all("select status, error from jobs where subscriber like 'logout:%'");
    expect(logouts).toEqual([{ status: 'done', error: null }]);
    await tab.reload();
    expect(withoutQuery(tab.url())).toBe(`${site.origin}/login`);
  },
);
