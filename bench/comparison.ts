import { writeFileSync } from 'node:fs';
import autocannon from 'autocannon';
import type { Env } from '../src/env.ts';
import { type Bar, drawChart } from './chart.ts';
import { type Operation, type RequestSpec, send } from './harness.ts';
import { type GuestlistTarget, PASSWORD, startBetterAuth, startGuestlist } from './targets.ts';
import { type Candidate, formatRatio, geometricMean, median, printTable, timeInterleaved } from './timing.ts';

export const COMPARED_OPERATIONS = ['create', 'list', 'preview', 'who am I', 'accept'];

export async function withBoth(
  work: (guestlist: GuestlistTarget, betterAuth: Awaited<ReturnType<typeof startBetterAuth>>) => Promise<void>,
): Promise<void> {
  const [guestlist, betterAuth] = [await startGuestlist(), await startBetterAuth()];
  await work(guestlist, betterAuth);
  await Promise.all([guestlist.stop(), betterAuth.stop()]);
}

export const latency = (): Promise<void> =>
  withBoth(async (guestlist, betterAuth) => {
    for (const delayMs of [0, 20]) {
      const rows: Bar[] = [];
      const cpuRatios: number[] = [];
      const lines: unknown[][] = [];
      for (const name of COMPARED_OPERATIONS) {
        const candidates: Candidate[] = [
          [betterAuth, betterAuth.operations.baseline],
          [guestlist, guestlist.operations[name]],
          [betterAuth, betterAuth.operations[name]],
        ];
        const [baseline, guestlistResult, betterAuthResult] = (await timeInterleaved(candidates, {
          delayMs,
          warmUp: delayMs ? 5 : 200,
        })) as Record<0 | 1 | 2, { ms: number; roundTrips: number; cpuMs: number; bytesSent: number }> & [];
        rows.push({ name, baseline: baseline.ms, guestlist: guestlistResult.ms, betterAuth: betterAuthResult.ms });
        cpuRatios.push(guestlistResult.cpuMs / baseline.cpuMs);
        lines.push([
          name,
          baseline.ms,
          guestlistResult.ms,
          betterAuthResult.ms,
          `${guestlistResult.roundTrips} / ${betterAuthResult.roundTrips}`,
          formatRatio(guestlistResult.ms / baseline.ms),
          formatRatio(betterAuthResult.ms / guestlistResult.ms),
          formatRatio(guestlistResult.cpuMs / baseline.cpuMs),
          guestlistResult.bytesSent / 1000,
        ]);
      }
      const means = [
        rows.map((row) => row.guestlist / row.baseline),
        rows.map((row) => row.betterAuth / row.guestlist),
        cpuRatios,
      ]
        .map(geometricMean)
        .map(formatRatio);
      const headers = [
        'Operation',
        'Baseline, ms',
        'Guestlist, ms',
        'Better Auth, ms',
        'Round trips',
        'Time relative to baseline',
        'Speed relative to Better Auth',
        'CPU relative to baseline',
        'Sent, KB',
      ];
      printTable(`Latency, with ${delayMs} ms added to each round trip`, headers, [
        ...lines,
        ['Geometric mean', '', '', '', '', ...means],
      ]);
      if (delayMs && process.env.CHART) writeFileSync(process.env.CHART, drawChart(rows));
    }
  });

export const throughput = (): Promise<void> =>
  withBoth(async (guestlist, betterAuth) => {
    async function perSecond(operation: Operation | undefined, duration: number): Promise<number> {
      const { url, headers } = (await (operation as Operation)()) as RequestSpec;
      const result = await autocannon({ url, headers, connections: 32, duration });
      if (result.non2xx || result.errors) throw new Error(`${url} failed under load`);
      return result.requests.total / result.duration;
    }
    const lines: unknown[][] = [];
    for (const name of ['list', 'preview', 'who am I']) {
      const operations = [betterAuth.operations.baseline, guestlist.operations[name], betterAuth.operations[name]];
      const rates = operations.map((): number[] => []);
      for (const _ of [0, 1, 2, 3])
        for (const [index, operation] of operations.entries()) rates[index]?.push(await perSecond(operation, 3));
      const [baseline = 0, guestlistResult = 0, betterAuthResult = 0] = rates.map(([_warmUp, ...rest]) => median(rest));
      lines.push([name, baseline, guestlistResult, betterAuthResult, formatRatio(guestlistResult / betterAuthResult)]);
    }
    printTable(
      'Requests per second, with 32 connections',
      ['Operation', 'Baseline', 'Guestlist', 'Better Auth', 'Relative to Better Auth'],
      lines,
    );
  });

export const passwords = (): Promise<void> =>
  withBoth(async (guestlist, betterAuth) => {
    const lines: unknown[][] = [];
    for (const name of ['register', 'login']) {
      const results = await timeInterleaved(
        [
          [guestlist, guestlist.operations[name]],
          [betterAuth, betterAuth.operations[name]],
        ],
        { rounds: 11, warmUp: 3, delayMs: 20 },
      );
      lines.push([name, ...results.flatMap(({ ms, roundTrips }) => [ms, roundTrips])]);
    }
    for (const name of ['passkey login', 'passkey login, with its options']) {
      const [ours, theirs] = await timeInterleaved(
        [
          [guestlist, guestlist.operations[name]],
          [betterAuth, betterAuth.operations.login],
        ],
        { rounds: 21, warmUp: 5, delayMs: 20 },
      );
      const speed = formatRatio((theirs?.ms ?? 0) / (ours?.ms ?? 0));
      lines.push([
        `${name} (${speed} as fast as their password)`,
        ours?.ms,
        ours?.roundTrips,
        theirs?.ms,
        theirs?.roundTrips,
      ]);
    }
    const { PASSWORD_HASHER } = await guestlist.miniflare.getBindings<{ PASSWORD_HASHER: Env['PASSWORD_HASHER'] }>();
    const hasher = PASSWORD_HASHER.get(PASSWORD_HASHER.idFromName('0'));
    const wrongLogin =
      (name: string): Operation =>
      async () => {
        guestlist.database.exec('delete from attempts');
        return () =>
          send(guestlist.buildRequest('/auth/login', { name, password: 'not the password' })).catch(() => {});
      };
    const others = {
      'the hash alone': async () => () => hasher.hash(PASSWORD),
      'a wrong password': wrongLogin('ada'),
      'an unknown username': wrongLogin('nobody'),
    };
    const results = await timeInterleaved(
      Object.values(others).map((each) => [guestlist, each]),
      { rounds: 21, warmUp: 2, delayMs: 20 },
    );
    lines.push(
      ...Object.keys(others).map((name, index) => [name, results[index]?.ms, results[index]?.roundTrips, '', '']),
    );
    printTable(
      'Passwords, with 20 ms added to each round trip',
      ['Operation', 'Guestlist, ms', 'Round trips', 'Better Auth, ms', 'Round trips'],
      lines,
    );
  });
