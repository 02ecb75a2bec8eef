// `npm run bench` runs every part, and `npm run bench -- latency scale` some. CHART=<file> also draws the latencies.
import { cpus } from 'node:os';
import { grants } from './bursts.ts';
import { costs } from './costs.ts';
import { commands, worker } from './footprint.ts';
import { scale, trees } from './scale.ts';
import { latency, passwords, throughput } from './versus.ts';

const PARTS = new Map(
  Object.entries({ latency, throughput, passwords, scale, trees, grants, worker, commands, costs }),
);

const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
if (!wanted.every((name) => PARTS.has(name))) {
  console.error(`The parts are ${[...PARTS.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of wanted) await PARTS.get(name)?.();
process.exit();
