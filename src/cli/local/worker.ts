import { convertV4MiniflareOptions, Miniflare, type V4MiniflareOptions } from 'miniflare';
import { unstable_getMiniflareWorkerOptions, unstable_readConfig } from 'wrangler';
import { SETTING_NAMES } from '../../settings/schema.ts';
import type { Vars } from '../project.ts';

interface WorkerPlan {
  configPath: string;
  script: string;
  vars: Vars;
  port: number;
  inspectorPort?: number;
  onLog(line: string): void;
}

/** Runs a bundle in workerd, with the bindings of its wrangler.toml. Alarms and queues live in memory, as the job table is the truth. */
export async function runWorker({ configPath, script, vars, port, inspectorPort, onLog }: WorkerPlan) {
  const config = unstable_readConfig({ config: configPath }, { hideWarnings: true });
  const { modulesRules: _, ...bindings } = unstable_getMiniflareWorkerOptions(config).workerOptions;
  // The settings among the config's variables have been weighed against the other sources already.
  const ownVars = Object.entries(config.vars).filter(([name]) => !SETTING_NAMES.some((setting) => setting === name));
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      host: '127.0.0.1',
      port,
      inspectorPort,
      cf: false,
      handleStructuredLogs: ({ message }) => onLog(message),
      workers: [
        {
          ...bindings,
          name: config.name,
          modules: true,
          script,
          bindings: { ...Object.fromEntries(ownVars), ...vars },
        },
      ],
    } as V4MiniflareOptions),
  );
  const { origin } = await miniflare.ready;

  return {
    miniflare,
    origin,
    /** Cron triggers do not fire locally. */
    fireCron: async (): Promise<unknown> => (await miniflare.getWorker()).scheduled(),
  };
}
