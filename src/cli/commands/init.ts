import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CliError, type Command } from '../command.ts';
import { PACKAGE_ROOT, readOwnPackageJson } from '../project.ts';

const ENTRY = `import { createGuestlist } from 'guestlist-worker';

export { PasswordHasher, Scheduler } from 'guestlist-worker';

// Hooks, permissions and wording go here. Plain settings go in wrangler.toml, and secrets in .env.
export default createGuestlist({});
`;

const SETTINGS = `# Secrets, and what differs from place to place. Keep this file out of git, and keep a copy of it.
# With no database named here, \`npm start\` uses a local one.
TURSO_DATABASE_URL=
TURSO_AUTH_TOKEN=
# Leave this blank for a workers.dev address.
PUBLIC_URL=
`;

const IGNORED = ['node_modules/', '.data/', '.wrangler/', '.env', '.dev.vars', '*.backup', '*.partial', '*.csv'];
const SCRIPTS = ['start', 'deploy', 'doctor', 'migrate', 'register', 'import', 'backup', 'restore', 'admin'];

const readIfThere = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** Adds to what `npm install` has written, and replaces none of it. */
function packageJson(folder: string, name: string): string {
  const { version, name: ours } = readOwnPackageJson();
  const given = JSON.parse(readIfThere(join(folder, 'package.json')) || '{}');
  // Where Guestlist came from, such as a git URL, is where a project in another folder should get it too.
  const source: string = JSON.parse(readIfThere('package.json') || '{}').dependencies?.[ours] ?? `^${version}`;
  const merged = {
    name,
    private: true,
    type: 'module',
    ...given,
    scripts: { ...Object.fromEntries(SCRIPTS.map((script) => [script, `guestlist ${script}`])), ...given.scripts },
    dependencies: { [ours]: source.replace(/(?<=^file:).*/, (path) => resolve(path)), ...given.dependencies },
    allowScripts: {
      ...Object.fromEntries(['esbuild', 'workerd', 'node'].map((each) => [each, true])),
      ...given.allowScripts,
    },
  };
  return `${JSON.stringify(merged, null, 2)}\n`;
}

export default {
  summary: 'Write a small project of your own: wrangler.toml, an entry file and scripts',
  argument: '[folder]',
  async run({ argument }) {
    const folder = resolve(argument);
    const name =
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .slice(0, 40)
        .replace(/^-|-$/g, '') || 'guestlist';
    const config = readFileSync(join(PACKAGE_ROOT, 'wrangler.toml'), 'utf8').replaceAll('"guestlist', `"${name}`);
    const fresh = { 'wrangler.toml': config, 'src/index.ts': ENTRY };
    const taken = Object.keys(fresh).find((file) => existsSync(join(folder, file)));
    if (taken) throw new CliError(`${taken} exists already, so nothing was written.`);

    const ignored = readIfThere(join(folder, '.gitignore')).split(/\r?\n/).filter(Boolean);
    const files = {
      ...fresh,
      'package.json': packageJson(folder, name),
      '.gitignore': `${[...ignored, ...IGNORED.filter((line) => !ignored.includes(line))].join('\n')}\n`,
    };
    mkdirSync(join(folder, 'src'), { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    if (!existsSync(join(folder, '.env'))) writeFileSync(join(folder, '.env'), SETTINGS, { mode: 0o600 });
    const first = existsSync(join(folder, 'node_modules'))
      ? ''
      : `  ${argument && `cd ${JSON.stringify(argument)} && `}npm install\n`;
    console.log(
      `Wrote the project "${name}". Next:\n\n${first}  npm start        to try it here\n  npm run deploy   once .env names your Turso database`,
    );
  },
} satisfies Command;
