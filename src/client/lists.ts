import type { CallOptions } from './client.ts';
import { type Result, unwrap } from './results.ts';

type ItemOf<Page> = { [Key in keyof Page]: Page[Key] extends (infer Item)[] ? Item : never }[keyof Page];

/** Every item of a list, page after page. It throws as `unwrap` does, so that a part is never taken for the whole. */
export async function* each<Input extends { cursor?: string } | undefined, Page extends { next_cursor: string | null }>(
  list: (input: Input, options?: CallOptions) => Promise<Result<Page>>,
  input?: NoInfer<Input>,
  options?: CallOptions,
): AsyncGenerator<ItemOf<Page>> {
  let cursor = input?.cursor;
  do {
    const page = await unwrap(list({ ...input, cursor } as Input, options));
    // A tree has its ancestors first, and it is the descendants that come in pages.
    yield* Object.values<unknown>(page).findLast(Array.isArray) ?? [];
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
}
