import { sleep } from '../src/sleep.ts';
import { addCommunity, addMembers, consolePages, nthId } from './community.ts';
import { COMPARED_OPERATIONS } from './comparison.ts';
import type { Operation } from './harness.ts';
import { type GuestlistTarget, startGuestlist } from './targets.ts';
import { type Candidate, elapsedMs, formatRatio, printTable, timeInterleaved } from './timing.ts';

async function startWith(members: number): Promise<GuestlistTarget & { pages: [string, string][] }> {
  const guestlist = await startGuestlist();
  addCommunity(guestlist.database, guestlist.rootId, members);
  // Seeding blocked the event loop. Give it time to notice the connections that closed in the meantime.
  await sleep(200);
  return Object.assign(guestlist, {
    pages: consolePages(guestlist.queryValue(`select ${nthId(members / 4 + 1)}`), guestlist.rootId),
  });
}

export async function scale(): Promise<void> {
  const sites = [await startWith(1000), await startWith(100_000)];
  const lines: unknown[][] = [];
  async function compare(
    name: string,
    operationOn: (site: (typeof sites)[number]) => Operation | undefined,
  ): Promise<void> {
    const [small = 0, large = 0] = (
      await timeInterleaved(
        sites.map((site) => [site, operationOn(site)]),
        { warmUp: 20 },
      )
    ).map(({ ms }) => ms);
    lines.push([name, small, large, formatRatio(large / small)]);
  }
  for (const name of COMPARED_OPERATIONS) await compare(name, (site) => site.operations[name]);
  for (const [index, [name]] of (sites[0]?.pages ?? []).entries())
    await compare(name, (site) => async () => site.buildRequest(site.pages[index]?.[1] ?? '', undefined, site.admin));
  printTable(
    'With 100,000 members and 1,000,000 invites',
    ['Operation', '1,000 members, ms', '100,000, ms', 'Ratio'],
    lines,
  );
  await Promise.all(sites.map((site) => site.stop()));
}

export async function trees(): Promise<void> {
  const guestlist = await startGuestlist();
  const lines: unknown[][] = [];
  const shapes = [
    ['10,000 wide', 10_001, 'min(i - 1, 1)'],
    ['1,000 deep', 1001, 'i - 1'],
  ] as const;
  for (const [kind, [name, count, inviter]] of shapes.entries()) {
    addMembers(guestlist.database, guestlist.rootId, count, inviter, kind);
    const id = guestlist.queryValue(`select ${nthId(1, kind)}`);
    const get = (path: string): Candidate => [
      guestlist,
      async () => guestlist.buildRequest(path, undefined, guestlist.admin),
    ];
    const pageTimes = await timeInterleaved([get(`/admin/tree?root=${id}`), get(`/users/${id}/tree`)], {
      rounds: 11,
      warmUp: 5,
    });
    let affected = 0;
    const suspendMs = await elapsedMs(async () => {
      ({ affected } = await guestlist.call(`/users/${id}/suspend`, { include_descendants: true }, guestlist.admin));
    });
    lines.push([name, ...pageTimes.map(({ ms }) => ms), suspendMs, affected]);
  }
  printTable(
    'Trees',
    ['Tree', 'Admin console page, ms', 'API page, ms', 'Suspending the branch, ms', 'Members suspended'],
    lines,
  );
  await guestlist.stop();
}
