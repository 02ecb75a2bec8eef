import { createClient } from 'guestlist-client';

declare const GUESTLIST_URL: string;

// A token works from any allowed origin. On the same site as Guestlist, you can omit it and use the session cookie.
export const guestlist = createClient({ url: GUESTLIST_URL, token: () => sessionStorage.getItem('token') });
