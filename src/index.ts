import { createGuestlist } from './app/guestlist.ts';

export { Scheduler } from './jobs/scheduler.ts';
export { PasswordHasher } from './passwords/hasher.ts';

export default createGuestlist();
