import * as z from 'zod';
import type { RefusalCode } from '../refusal.ts';

export const okShape = z.object({ ok: z.literal(true) });
export const ok = (): { ok: true } => ({ ok: true });

/** The schema of one page of a list, such as `{ invites: [...], next_cursor }`. */
export const listShape = <Name extends string, Item extends z.ZodType>(name: Name, item: Item) =>
  z.object({
    ...({ [name]: z.array(item).meta({ description: 'The items on this page.' }) } as Record<Name, z.ZodArray<Item>>),
    next_cursor: z.string().nullable(),
  });

/** Moves a page's `items` to the key that its `listShape` declares. */
export const toListResponse =
  <Name extends string>(name: Name) =>
  <Item>({ items, next_cursor }: { items: Item[]; next_cursor: string | null }) => ({
    ...({ [name]: items } as Record<Name, Item[]>),
    next_cursor,
  });

export const UNUSABLE_INVITE_ERRORS: RefusalCode[] = [
  'INVITE_NOT_FOUND',
  'INVITE_USED',
  'INVITE_EXPIRED',
  'INVITE_CANCELED',
  'INVITE_REJECTED',
];
