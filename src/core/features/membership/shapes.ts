import * as z from 'zod';

export const membershipDurationShape = z
  .number()
  .nullable()
  .meta({ description: 'How long the membership lasts after approval, in seconds. Null is no limit.' });

/** An expiry as an event's data holds it. Null is never, and undefined is left out. */
export const toEventTime = (time?: Date | null): string | null | undefined => (time ? time.toISOString() : time);
