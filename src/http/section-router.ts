import type { Result, Router } from 'hono/router';
import { TrieRouter } from 'hono/router/trie-router';

/** The first segment of a path. In the API it is the first after the version. */
const sectionOf = (path: string): string => /^(\/api\/v\d+)?\/[^/]*/.exec(path)?.[0] ?? path;

/**
 * Builds a trie for one section of the site when it is first asked for. A trie of every route would take most of the
 * CPU time that a new isolate's first request may use.
 */
export class SectionRouter<Handler> implements Router<Handler> {
  readonly name = 'SectionRouter';
  private readonly routes: { method: string; path: string; handler: Handler; section?: string }[] = [];
  private readonly sections = new Set<string | undefined>();
  private readonly tries = new Map<string | undefined, TrieRouter<Handler>>();

  add(method: string, path: string, handler: Handler): void {
    // A route that starts with a wildcard or a parameter belongs to every section.
    const start = sectionOf(path);
    const section = start.includes('*') || start.includes(':') ? undefined : start;
    this.routes.push({ method, path, handler, section });
    this.sections.add(section);
  }

  match(method: string, path: string): Result<Handler> {
    // Unknown paths share one trie, so that they cannot fill the memory.
    const section = this.sections.has(sectionOf(path)) ? sectionOf(path) : undefined;
    let trie = this.tries.get(section);
    if (!trie) {
      trie = new TrieRouter();
      for (const route of this.routes)
        if (!route.section || route.section === section) trie.add(route.method, route.path, route.handler);
      this.tries.set(section, trie);
    }
    return trie.match(method, path);
  }
}
