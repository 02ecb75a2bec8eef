import { createClient } from 'guestlist-client';

declare const GUESTLIST_URL: string;

// A token works from any allowed origin. On the same site as Guestlist, leave it out and rely on the cookie.
export const guestlist = createClient({ url: GUESTLIST_URL, token: () => sessionStorage.getItem('token') });
