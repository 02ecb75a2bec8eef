import { sleep } from '../src/sleep.ts';
import { addCommunity, addMembers, consolePages, nthId } from './community.ts';
import { type Ours, startGuestlist } from './sides.ts';
import type { Operation } from './stage.ts';
import { type Entrant, msOf, race, table, times } from './timing.ts';
import { THE_FIVE } from './versus.ts';

async function startWith(members: number): Promise<Ours & { pages: [string, string][] }> {
  const ours = await startGuestlist();
  addCommunity(ours.database, ours.rootId, members);
  // That held the event loop, which has yet to hear of the connections that closed meanwhile.
  await sleep(200);
  return Object.assign(ours, { pages: consolePages(ours.one(`select ${nthId(members / 4 + 1)}`), ours.rootId) });
}

export async function scale(): Promise<void> {
  const sites = [await startWith(1000), await startWith(100_000)];
  const lines: unknown[][] = [];
  async function compare(
    name: string,
    operationOn: (site: (typeof sites)[number]) => Operation | undefined,
  ): Promise<void> {
    const [small = 0, large = 0] = (
      await race(
        sites.map((site) => [site, operationOn(site)]),
        { warmUp: 20 },
      )
    ).map(({ ms }) => ms);
    lines.push([name, small, large, times(large / small)]);
  }
  for (const name of THE_FIVE) await compare(name, (site) => site.operations[name]);
  for (const [index, [name]] of (sites[0]?.pages ?? []).entries())
    await compare(name, (site) => async () => site.ask(site.pages[index]?.[1] ?? '', undefined, site.admin));
  table(
    'With 100,000 members and 1,000,000 invites',
    ['Operation', '1,000 members, ms', '100,000, ms', 'Ratio'],
    lines,
  );
  await Promise.all(sites.map((site) => site.stop()));
}

export async function trees(): Promise<void> {
  const ours = await startGuestlist();
  const lines: unknown[][] = [];
  const shapes = [
    ['10,000 wide', 10_001, 'min(i - 1, 1)'],
    ['1,000 deep', 1001, 'i - 1'],
  ] as const;
  for (const [kind, [name, count, inviter]] of shapes.entries()) {
    addMembers(ours.database, ours.rootId, count, inviter, kind);
    const id = ours.one(`select ${nthId(1, kind)}`);
    const get = (path: string): Entrant => [ours, async () => ours.ask(path, undefined, ours.admin)];
    const shown = await race([get(`/admin/tree?root=${id}`), get(`/users/${id}/tree`)], { rounds: 11, warmUp: 5 });
    let affected = 0;
    const suspendMs = await msOf(async () => {
      ({ affected } = await ours.call(`/users/${id}/suspend`, { include_descendants: true }, ours.admin));
    });
    lines.push([name, ...shown.map(({ ms }) => ms), suspendMs, affected]);
  }
  table(
    'Trees',
    ['Tree', 'A page of the console, ms', 'A page of the API, ms', 'Suspending it, ms', 'Suspended'],
    lines,
  );
  await ours.stop();
}
