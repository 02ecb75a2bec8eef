// A file host with its own logins. Guestlist gives it invites, approvals and quotas.
import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import { createClient, type Result, verifyWebhook } from 'guestlist-client';

const { GUESTLIST_URL = 'http://127.0.0.1:8787', GUESTLIST_KEY, WEBHOOK_SECRET = '', PORT = '3000' } = process.env;
const guestlist = createClient({ url: GUESTLIST_URL, token: GUESTLIST_KEY });

interface Account {
  id: string;
  token: string;
  memberId?: string;
  isActive?: boolean;
}
type Answer = [status: number, body: object];

// A real host keeps these in its database.
const accounts = new Map<string, Account>();
const files = new Map<string, { owner: Account; content: Buffer }>();

const refused = ({ serverError, validationErrors }: Result): Answer =>
  serverError ? [serverError.status || 503, serverError] : [400, { validationErrors }];

async function signUp(request: IncomingMessage): Promise<Answer> {
  const { invite_code, name, email } = JSON.parse(await text(request));
  const account: Account = { id: randomUUID(), token: randomUUID() };
  // Stored first: with auto_approve, the webhook can arrive before the answer does.
  accounts.set(account.id, account);
  const result = await guestlist.register({ invite_code, name, email, external_id: account.id });
  if (result.data) return [200, { token: account.token, waiting: result.data.require_approvals }];
  accounts.delete(account.id);
  return refused(result);
}

async function hear(request: IncomingMessage): Promise<Answer> {
  const delivery = await verifyWebhook(WEBHOOK_SECRET, request.headers, await text(request));
  if (!delivery) return [401, { message: 'The signature is wrong.' }];
  const account = accounts.get(delivery.data.user?.external_id ?? '');
  if (!account) return [200, {}];
  // Deliveries can come twice or out of order, so ask how things stand now.
  const result = await guestlist.getUser({ id: delivery.data.user_id ?? '' });
  if (!result.data && result.serverError?.code !== 'NOT_FOUND') return refused(result);
  Object.assign(account, { memberId: result.data?.id, isActive: result.data?.status === 'active' });
  return [200, {}];
}

async function upload(request: IncomingMessage, owner: Account): Promise<Answer> {
  const [id, content] = [randomUUID(), await buffer(request)];
  const report = () =>
    guestlist.changeUsage({ id: owner.memberId ?? '', bytes: content.length, files: 1 }, { idempotencyKey: id });
  let result = await report();
  // With the same key, a second try cannot count the file twice.
  if (['NETWORK', 'UNAVAILABLE'].includes(result.serverError?.code ?? '')) result = await report();
  if (!result.data) return refused(result);
  files.set(id, { owner, content });
  return [200, { id, ...result.data }];
}

async function remove(id: string, owner: Account): Promise<Answer> {
  const file = files.get(id);
  if (file?.owner !== owner) return [404, { message: 'You have no such file.' }];
  const released = { id: owner.memberId ?? '', bytes: -file.content.length, files: -1 };
  const result = await guestlist.changeUsage(released, { idempotencyKey: `delete ${id}` });
  if (!result.data) return refused(result);
  files.delete(id);
  return [200, result.data];
}

async function route(request: IncomingMessage): Promise<Answer> {
  const [, resource, id = ''] = request.url?.split('/') ?? [];
  const asked = `${request.method} /${resource}`;
  if (asked === 'POST /signup') return signUp(request);
  if (asked === 'POST /webhook') return hear(request);
  const account = [...accounts.values()].find(({ token }) => request.headers.authorization === `Bearer ${token}`);
  if (!account?.isActive) return [403, { message: 'Only approved members can do that.' }];
  if (asked === 'POST /files') return upload(request, account);
  return asked === 'DELETE /files' ? remove(id, account) : [404, { message: 'There is nothing here.' }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await route(request).catch((error): Answer => [400, { message: String(error) }]);
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}).listen(Number(PORT), '127.0.0.1', () => {
  console.log(`The file host is at http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
