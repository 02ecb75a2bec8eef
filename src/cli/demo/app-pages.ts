// The sample app's pages. The `html` tag escapes every value.

import { html } from 'hono/html';
import type { JWTPayload } from 'jose';

const page = (content: ReturnType<typeof html>): string =>
  String(html`<!doctype html>
<html lang="en">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Book Club</title>
  <style>
    body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; font: 1.1rem/1.5 Georgia, serif; color: #33261a; background: #fbf5e9 }
    pre { padding: 1rem; overflow-x: auto; font-size: 0.85rem; background: #fff }
  </style>
  <h1>Book Club</h1>
  ${content}
</html>`);

export const messagePage = (message: string): string => page(html`<p>${message}</p><p><a href="/">Log in</a></p>`);

export const claimsPage = (claims: JWTPayload, issuer: string): string =>
  page(html`<p>Welcome, ${claims.name}. <a href="/logout">Log out</a></p>
  <p>This app has no passwords of its own. Guestlist admits the book-club group to it, and sent these claims about you:</p>
  <pre>${JSON.stringify(claims, null, 2)}</pre>
  <p>Open <a href="${issuer}/admin">the console</a> as "admin" in a private window. Suspend a member who is logged in
  here, or remove them from the group, and Guestlist logs them out of this app.</p>`);
