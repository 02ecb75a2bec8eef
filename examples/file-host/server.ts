// A file host with its own accounts. It uses Guestlist for invites, approvals and quotas.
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
type Reply = [status: number, body: object];

// A real host keeps these in its database.
const accounts = new Map<string, Account>();
const files = new Map<string, { owner: Account; content: Buffer }>();

const errorReply = ({ serverError, validationErrors }: Result): Reply =>
  serverError ? [serverError.status || 503, serverError] : [400, { validationErrors }];

async function signUp(request: IncomingMessage): Promise<Reply> {
  const { invite_code, name, email } = JSON.parse(await text(request));
  const account: Account = { id: randomUUID(), token: randomUUID() };
  // Store the account first: with auto_approve, the webhook can arrive before register() returns.
  accounts.set(account.id, account);
  const result = await guestlist.register({ invite_code, name, email, external_id: account.id });
  if (result.data) return [200, { token: account.token, waiting: result.data.require_approvals }];
  accounts.delete(account.id);
  return errorReply(result);
}

async function handleWebhook(request: IncomingMessage): Promise<Reply> {
  const delivery = await verifyWebhook(WEBHOOK_SECRET, request.headers, await text(request));
  if (!delivery) return [401, { message: 'Invalid webhook signature.' }];
  const account = accounts.get(delivery.data.user?.external_id ?? '');
  if (!account) return [200, {}];
  // Deliveries can come twice or out of order, so fetch the user's current status.
  const result = await guestlist.getUser({ id: delivery.data.user_id ?? '' });
  if (!result.data && result.serverError?.code !== 'NOT_FOUND') return errorReply(result);
  Object.assign(account, { memberId: result.data?.id, isActive: result.data?.status === 'active' });
  return [200, {}];
}

async function upload(request: IncomingMessage, owner: Account): Promise<Reply> {
  const [id, content] = [randomUUID(), await buffer(request)];
  const reportUsage = () =>
    guestlist.changeUsage({ id: owner.memberId ?? '', bytes: content.length, files: 1 }, { idempotencyKey: id });
  let result = await reportUsage();
  // The retry has the same idempotency key, so the file can't be counted twice.
  if (['NETWORK', 'UNAVAILABLE'].includes(result.serverError?.code ?? '')) result = await reportUsage();
  if (!result.data) return errorReply(result);
  files.set(id, { owner, content });
  return [200, { id, ...result.data }];
}

async function deleteFile(id: string, owner: Account): Promise<Reply> {
  const file = files.get(id);
  if (file?.owner !== owner) return [404, { message: 'File not found.' }];
  const released = { id: owner.memberId ?? '', bytes: -file.content.length, files: -1 };
  const result = await guestlist.changeUsage(released, { idempotencyKey: `delete ${id}` });
  if (!result.data) return errorReply(result);
  files.delete(id);
  return [200, result.data];
}

async function route(request: IncomingMessage): Promise<Reply> {
  const [, resource, id = ''] = request.url?.split('/') ?? [];
  const endpoint = `${request.method} /${resource}`;
  if (endpoint === 'POST /signup') return signUp(request);
  if (endpoint === 'POST /webhook') return handleWebhook(request);
  const account = [...accounts.values()].find(({ token }) => request.headers.authorization === `Bearer ${token}`);
  if (!account?.isActive) return [403, { message: 'Only approved members can do that.' }];
  if (endpoint === 'POST /files') return upload(request, account);
  return endpoint === 'DELETE /files' ? deleteFile(id, account) : [404, { message: 'Not found.' }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await route(request).catch((error): Reply => [400, { message: String(error) }]);
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}).listen(Number(PORT), '127.0.0.1', () => {
  console.log(`The file host is at http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
