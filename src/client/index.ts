export { type Call, type CallOptions, type Client, type ClientOptions, createClient } from './client.ts';
export { fieldsOf } from './form.ts';
export { each } from './lists.ts';
export { createPasskey, getPasskey, supportsPasskeys } from './passkeys.ts';
export {
  type FlattenedErrors,
  GuestlistError,
  type NestedErrors,
  type Result,
  type ServerError,
  unwrap,
} from './results.ts';
export type * from './routes.ts';
export { verifyWebhook } from './webhooks.ts';
