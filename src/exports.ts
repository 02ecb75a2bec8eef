// What the package `guestlist-worker` exports.
export { createGuestlist, type Guestlist } from './app/guestlist.ts';
export type { GuestlistOptions } from './app/options.ts';
export type { InviteAttempt } from './core/features/invites/hook-types.ts';
export type { Invite } from './core/model/invites/shapes.ts';
export type { User } from './core/model/users/shapes.ts';
export type { Env } from './env.ts';
export { Scheduler } from './jobs/scheduler.ts';
export type { Mail } from './mail/message.ts';
export { PasswordHasher } from './passwords/hasher.ts';
export type { Wording } from './wording/translate.ts';
