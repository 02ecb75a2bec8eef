import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { type Command, Problem } from './command.ts';
import { inOneSentence } from './faults.ts';
import { ownPackage } from './project.ts';

// Loaded on demand, so that a command waits only for what it uses.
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

const MISUSE = 2;

async function overview(): Promise<string> {
  const lines = Object.entries(COMMANDS).map(
    async ([name, load]) => `  ${name.padEnd(10)}${(await load()).default.summary}`,
  );
  return `Usage: guestlist <command> [--help]\n\n${(await Promise.all(lines)).join('\n')}`;
}

function help(name: string, { summary, argument, flags = {} }: Command): string {
  const lines = Object.entries(flags).map(
    ([flag, { value, about }]) => `\n  ${`--${flag} ${value ?? ''}`.padEnd(24)}${about}`,
  );
  return `Usage: guestlist ${[name, argument, lines.length && '[options]'].filter(Boolean).join(' ')}\n\n${summary}.\n${lines.join('')}`.trimEnd();
}

function readArguments(name: string, command: Command, args: string[]) {
  const options = Object.entries(command.flags ?? {}).map(
    ([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' }] as const,
  );
  try {
    const { values, positionals } = parseArgs({
      args,
      options: Object.fromEntries(options),
      allowPositionals: !!command.argument,
    });
    if (positionals.length > 1) throw new Error(`Only one ${command.argument} is taken`);
    if (command.argument?.startsWith('<') && !positionals.length) throw new Error(`${command.argument} is missing`);
    return { flags: values, argument: positionals[0] ?? '' };
  } catch (error) {
    throw new Problem(`${(error as Error).message.split('. ')[0]}. See guestlist ${name} --help.`, MISUSE);
  }
}

async function main([name = '--help', ...args]: string[]): Promise<void> {
  if (['--help', '-h', 'help'].includes(name)) return console.log(await overview());
  if (['--version', '-v'].includes(name)) return console.log(ownPackage().version);
  if (!Object.hasOwn(COMMANDS, name)) throw new Problem(`There is no command "${name}". See guestlist --help.`, MISUSE);
  // Left to itself, V8 lets garbage grow to several times what these keep, starting with their loading.
  if (['import', 'backup', 'restore'].includes(name))
    for (const flag of ['--semi-space-growth-factor=1', '--heap-growing-percent=15']) setFlagsFromString(flag);
  const command = (await COMMANDS[name]?.())?.default as Command;
  if (args.includes('--help') || args.includes('-h')) return console.log(help(name, command));
  await command.run(readArguments(name, command, args));
}

process.env.WRANGLER_SEND_METRICS ??= 'false';

// As when the output goes to `head`.
process.stdout.on('error', () => {});

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(process.env.DEBUG ? error : inOneSentence(error));
  process.exit(error instanceof Problem ? error.exitCode : 1);
}
