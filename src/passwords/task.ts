/** What the Worker asks of the threads that `guestlist start` hashes on. */
export type HashTask =
  { kind: 'hash'; password: string; replaces?: string } | { kind: 'verify'; password: string; hash: string | null };
