import { createGuestlist } from 'guestlist-worker';

export { PasswordHasher, Scheduler } from 'guestlist-worker';

// Hooks, permissions and wording go here. Other settings go in wrangler.toml, and secrets go in .env.
export default createGuestlist({});
