import { writeFileSync } from 'node:fs';
import autocannon from 'autocannon';
import type { Env } from '../src/env.ts';
import { type Bar, drawChart } from './chart.ts';
import { type Ours, PASSWORD, startGuestlist, startPeer } from './sides.ts';
import { type Ask, type Operation, send } from './stage.ts';
import { type Entrant, geometricMean, median, race, table, times } from './timing.ts';

export const THE_FIVE = ['create', 'list', 'preview', 'who am I', 'accept'];

async function withBoth(
  work: (ours: Ours, peer: Awaited<ReturnType<typeof startPeer>>) => Promise<void>,
): Promise<void> {
  const [ours, peer] = [await startGuestlist(), await startPeer()];
  await work(ours, peer);
  await Promise.all([ours.stop(), peer.stop()]);
}

export const latency = (): Promise<void> =>
  withBoth(async (ours, peer) => {
    for (const delayMs of [0, 20]) {
      const rows: Bar[] = [];
      const lines: unknown[][] = [];
      for (const name of THE_FIVE) {
        const entrants: Entrant[] = [
          [peer, peer.operations.floor],
          [ours, ours.operations[name]],
          [peer, peer.operations[name]],
        ];
        const [floor, us, them] = (await race(entrants, { delayMs, warmUp: delayMs ? 5 : 200 })) as Record<
          0 | 1 | 2,
          { ms: number; trips: number }
        > &
          [];
        rows.push({ name, floor: floor.ms, ours: us.ms, peer: them.ms });
        lines.push([
          name,
          floor.ms,
          us.ms,
          them.ms,
          `${us.trips} / ${them.trips}`,
          times(us.ms / floor.ms),
          times(them.ms / us.ms),
        ]);
      }
      const means = [rows.map((row) => row.ours / row.floor), rows.map((row) => row.peer / row.ours)]
        .map(geometricMean)
        .map(times);
      const heads = [
        'Operation',
        'Floor, ms',
        'Guestlist, ms',
        'Peer, ms',
        'Round trips',
        'Of the floor',
        'As fast as the peer',
      ];
      table(`Latency, with ${delayMs} ms added to each round trip`, heads, [
        ...lines,
        ['Geometric mean', '', '', '', '', ...means],
      ]);
      if (delayMs && process.env.CHART) writeFileSync(process.env.CHART, drawChart(rows));
    }
  });

export const throughput = (): Promise<void> =>
  withBoth(async (ours, peer) => {
    async function perSecond(operation: Operation | undefined, duration: number): Promise<number> {
      const { url, headers } = (await (operation as Operation)()) as Ask;
      const result = await autocannon({ url, headers, connections: 32, duration });
      if (result.non2xx || result.errors) throw new Error(`${url} failed under load`);
      return result.requests.total / result.duration;
    }
    const lines: unknown[][] = [];
    for (const name of ['list', 'preview', 'who am I']) {
      const sides = [peer.operations.floor, ours.operations[name], peer.operations[name]];
      const rates = sides.map((): number[] => []);
      for (const _ of [0, 1, 2, 3])
        for (const [index, side] of sides.entries()) rates[index]?.push(await perSecond(side, 3));
      const [floor = 0, us = 0, them = 0] = rates.map(([_warmUp, ...rest]) => median(rest));
      lines.push([name, floor, us, them, times(us / them)]);
    }
    table('Requests a second, with 32 connections', ['Operation', 'Floor', 'Guestlist', 'Peer', 'Of the peer'], lines);
  });

export const passwords = (): Promise<void> =>
  withBoth(async (ours, peer) => {
    const lines: unknown[][] = [];
    for (const name of ['register', 'login']) {
      const found = await race(
        [
          [ours, ours.operations[name]],
          [peer, peer.operations[name]],
        ],
        { rounds: 11, warmUp: 3, delayMs: 20 },
      );
      lines.push([name, ...found.flatMap(({ ms, trips }) => [ms, trips])]);
    }
    const { PASSWORD_HASHER } = await ours.miniflare.getBindings<{ PASSWORD_HASHER: Env['PASSWORD_HASHER'] }>();
    const hasher = PASSWORD_HASHER.get(PASSWORD_HASHER.idFromName('0'));
    const wrongLogin =
      (name: string): Operation =>
      async () => {
        ours.database.exec('delete from attempts');
        return () => send(ours.ask('/auth/login', { name, password: 'not the password' })).catch(() => {});
      };
    const others = {
      'the hash alone': async () => () => hasher.hash(PASSWORD),
      'a wrong password': wrongLogin('ada'),
      'an unknown name': wrongLogin('nobody'),
    };
    const found = await race(
      Object.values(others).map((each) => [ours, each]),
      { rounds: 21, warmUp: 2, delayMs: 20 },
    );
    lines.push(...Object.keys(others).map((name, index) => [name, found[index]?.ms, found[index]?.trips, '', '']));
    table('Passwords, at 20 ms', ['Operation', 'Guestlist, ms', 'Round trips', 'Peer, ms', 'Round trips'], lines);
  });
