import { sleep } from '../src/sleep.ts';
import { addAppsAndFactors, appsAndFactorsPaths } from './apps-community.ts';
import { addCommunity, addMembers, consolePages, nthId } from './community.ts';
import { COMPARED_OPERATIONS } from './comparison.ts';
import type { Operation } from './harness.ts';
import { checkedCandidate } from './oidc.ts';
import { startGuestlistProvider } from './oidc-targets.ts';
import { startGuestlist } from './targets.ts';
import { type Candidate, elapsedMs, formatRatio, printTable, timeInterleaved } from './timing.ts';

async function startWith(members: number) {
  const provider = await startGuestlistProvider();
  const guestlist = provider.harness;
  const { database, rootId, buildRequest, admin, origin } = guestlist;
  const appId: string = guestlist.queryValue('select id from apps');
  addCommunity(database, rootId, members);
  addAppsAndFactors(database, appId, members);
  // Seeding blocked the event loop. Give it time to notice the connections that closed in the meantime.
  await sleep(200);

  const id: string = guestlist.queryValue(`select ${nthId(members / 4 + 1)}`);
  const expiringId: string = guestlist.queryValue(
    "select id from users where status = 'active' and expires_at > ?",
    Date.now(),
  );
  const reads = [...consolePages(id, rootId), ...appsAndFactorsPaths(id, appId)].map(
    ([name, path]): [string, Operation] => [
      name,
      async () => ({ url: origin + path, headers: { authorization: `Bearer ${admin}` } }),
    ],
  );
  const operations: Record<string, Operation | undefined> = {
    ...Object.fromEntries([...COMPARED_OPERATIONS, 'passkey login'].map((name) => [name, guestlist.operations[name]])),
    'log in to an app': (await checkedCandidate(provider))[1],
    'extend a membership': async () =>
      buildRequest('/users/extend', { user_ids: [expiringId], extend_by: '1d' }, admin),
    'suspend and restore': async () => async () => {
      for (const action of ['suspend', 'restore']) await guestlist.call(`/users/${expiringId}/${action}`, {}, admin);
    },
    ...Object.fromEntries(reads),
  };
  return { guestlist, operations };
}

export async function scale(): Promise<void> {
  const sites = [await startWith(1000), await startWith(100_000)];
  const lines: unknown[][] = [];
  for (const name of Object.keys(sites[0]?.operations ?? {})) {
    const candidates = sites.map(({ guestlist, operations }): Candidate => [guestlist, operations[name]]);
    const [small = 0, large = 0] = (await timeInterleaved(candidates, { warmUp: 20 })).map(({ ms }) => ms);
    lines.push([name, small, large, formatRatio(large / small)]);
  }
  printTable(
    'With 100,000 members, 1,000,000 invites and 1,000,000 tokens',
    ['Operation', '1,000 members, ms', '100,000, ms', 'Ratio'],
    lines,
  );
  await Promise.all(sites.map(({ guestlist }) => guestlist.stop()));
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
