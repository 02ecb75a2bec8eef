import { convertV4MiniflareOptions, Miniflare, type V4MiniflareOptions } from 'miniflare';
import { unstable_getMiniflareWorkerOptions, unstable_readConfig } from 'wrangler';
import type { HashTask } from '../../passwords/task.ts';
import { SETTING_NAMES } from '../../settings/schema.ts';
import type { Vars } from '../project.ts';

interface WorkerOptions {
  configPath: string;
  script: string;
  vars: Vars;
  port: number;
  inspectorPort?: number;
  passwordPool?(task: HashTask): Promise<Response>;
  onLog(line: string): void;
}

/**
 * Runs a bundle in workerd, with the bindings from its wrangler.toml. Alarms and queues are kept in memory, which is
 * safe because every job is also stored in the database.
 */
export async function runWorker({ configPath, script, vars, port, inspectorPort, passwordPool, onLog }: WorkerOptions) {
  // `vars` has what .env holds. Wrangler would read it again, and say so.
  process.env.CLOUDFLARE_LOAD_DEV_VARS_FROM_DOT_ENV = 'false';
  const config = unstable_readConfig({ config: configPath }, { hideWarnings: true });
  const { modulesRules: _, ...bindings } = unstable_getMiniflareWorkerOptions(config).workerOptions;
  // `vars` already has Guestlist's settings, merged from every source. Only other variables come from the config.
  const customVars = Object.entries(config.vars).filter(([name]) => !SETTING_NAMES.some((setting) => setting === name));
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
          ...(passwordPool && {
            serviceBindings: {
              ...(bindings.serviceBindings as object),
              LOCAL_PASSWORD_POOL: async (request: Request) => passwordPool(await request.json()),
            },
          }),
          modules: true,
          script,
          bindings: { ...Object.fromEntries(customVars), ...vars },
        },
      ],
    } as V4MiniflareOptions),
  );
  const { origin } = await miniflare.ready;

  return {
    miniflare,
    origin,
    /** Cron triggers do not fire on their own locally. */
    fireCron: async (): Promise<unknown> => (await miniflare.getWorker()).scheduled(),
  };
}
