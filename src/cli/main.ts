import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { CliError, type Command } from './command.ts';
import { errorMessage } from './error-message.ts';
import { readOwnPackageJson } from './project.ts';

// Each command is imported on demand, so that it loads only the code that it uses.
const COMMANDS: Record<string, () => Promise<{ default: Command }>> = {
  init: () => import('./commands/init.ts'),
  start: () => import('./commands/start.ts'),
  demo: () => import('./commands/demo.ts'),
  deploy: () => import('./commands/deploy.ts'),
  doctor: () => import('./commands/doctor.ts'),
  import: () => import('./commands/import.ts'),
  backup: () => import('./commands/backup.ts'),
  restore: () => import('./commands/restore.ts'),
  admin: () => import('./commands/admin.ts'),
  migrate: () => import('./commands/migrate.ts'),
  register: () => import('./commands/register.ts'),
};

const USAGE_EXIT_CODE = 2;

async function generalHelp(): Promise<string> {
  const lines = Object.entries(COMMANDS).map(
    async ([name, load]) => `  ${name.padEnd(10)}${(await load()).default.summary}`,
  );
  return `Usage: guestlist <command> [--help]\n\n${(await Promise.all(lines)).join('\n')}`;
}

function commandHelp(name: string, { summary, argument, flags = {} }: Command): string {
  const lines = Object.entries(flags).map(
    ([flag, { value, description }]) => `\n  ${`--${flag} ${value ?? ''}`.padEnd(26)}${description}`,
  );
  return `Usage: guestlist ${[name, argument, lines.length && '[options]'].filter(Boolean).join(' ')}\n\n${summary}.\n${lines.join('')}`.trimEnd();
}

function parseArguments(name: string, command: Command, args: string[]) {
  const options = Object.entries(command.flags ?? {}).map(
    ([flag, { value, multiple = false }]) => [flag, { type: value ? 'string' : 'boolean', multiple }] as const,
  );
  try {
    const { values, positionals } = parseArgs({
      args,
      options: Object.fromEntries(options),
      allowPositionals: !!command.argument,
    });
    if (positionals.length > 1) throw new Error(`Too many arguments: expected one ${command.argument}`);
    if (command.argument?.startsWith('<') && !positionals.length)
      throw new Error(`Missing required argument ${command.argument}`);
    return { flags: values, argument: positionals[0] ?? '' };
  } catch (error) {
    throw new CliError(
      `${(error as Error).message.split('. ')[0]}. Run guestlist ${name} --help for usage.`,
      USAGE_EXIT_CODE,
    );
  }
}

async function main([name = '--help', ...args]: string[]): Promise<void> {
  if (['--help', '-h', 'help'].includes(name)) return console.log(await generalHelp());
  if (['--version', '-v'].includes(name)) return console.log(readOwnPackageJson().version);
  if (!Object.hasOwn(COMMANDS, name))
    throw new CliError(`Unknown command "${name}". Run guestlist --help for usage.`, USAGE_EXIT_CODE);
  // By default, V8 lets the heap grow to several times what these commands need. The flags are set before the import,
  // because loading a command already grows the heap.
  if (['import', 'backup', 'restore'].includes(name))
    for (const flag of ['--semi-space-growth-factor=1', '--heap-growing-percent=15']) setFlagsFromString(flag);
  const command = (await COMMANDS[name]?.())?.default as Command;
  if (args.includes('--help') || args.includes('-h')) return console.log(commandHelp(name, command));
  await command.run(parseArguments(name, command, args));
}

process.env.WRANGLER_SEND_METRICS ??= 'false';

// Ignore a closed pipe, such as when the output is piped to `head`.
process.stdout.on('error', () => {});

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(process.env.DEBUG ? error : errorMessage(error));
  process.exit(error instanceof CliError ? error.exitCode : 1);
}
