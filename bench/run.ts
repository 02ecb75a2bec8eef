// `npm run bench` runs every benchmark, and `npm run bench -- latency scale` runs only those named.
// Set CHART=<file> to also write the latency chart.
import { cpus } from 'node:os';
import { grants } from './bursts.ts';
import { cold } from './cold.ts';
import { latency, passwords, throughput } from './comparison.ts';
import { costs } from './costs.ts';
import { commands, worker } from './footprint.ts';
import { migrations } from './migrations.ts';
import { oidc } from './oidc.ts';
import { scale, trees } from './scale.ts';

const BENCHMARKS = new Map(
  Object.entries({
    latency,
    cold,
    throughput,
    passwords,
    oidc,
    scale,
    migrations,
    trees,
    grants,
    worker,
    commands,
    costs,
  }),
);

const selected = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()];
if (!selected.every((name) => BENCHMARKS.has(name))) {
  console.error(`Unknown benchmark. Choose from: ${[...BENCHMARKS.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of selected) await BENCHMARKS.get(name)?.();
process.exit();
