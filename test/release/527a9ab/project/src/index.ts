import { createGuestlist } from 'guestlist-worker';

export { PasswordHasher, Scheduler } from 'guestlist-worker';

// Hooks, permissions and wording go here. Plain settings go in wrangler.toml, and secrets in .env.
export default createGuestlist({});
