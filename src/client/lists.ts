import type { CallOptions } from './client.ts';
import { type Result, unwrap } from './results.ts';

type ItemOf<Page> = { [Key in keyof Page]: Page[Key] extends (infer Item)[] ? Item : never }[keyof Page];

/** Yields every item on every page of a list. It throws if a page fails, so a partial list never looks complete. */
export async function* each<Input extends { cursor?: string } | undefined, Page extends { next_cursor: string | null }>(
  list: (input: Input, options?: CallOptions) => Promise<Result<Page>>,
  input?: NoInfer<Input>,
  options?: CallOptions,
): AsyncGenerator<ItemOf<Page>> {
  let cursor = input?.cursor;
  do {
    const page = await unwrap(list({ ...input, cursor } as Input, options));
    // The last array is the paginated one: an invite tree's response has its ancestors first, then its descendants.
    yield* Object.values<unknown>(page).findLast(Array.isArray) ?? [];
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
}
