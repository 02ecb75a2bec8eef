import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CliError, type Command } from '../command.ts';
import { PACKAGE_ROOT, readOwnPackageJson } from '../project.ts';

const ENTRY_TEMPLATE = `import { createGuestlist } from 'guestlist-worker';

export { PasswordHasher, Scheduler } from 'guestlist-worker';

// Hooks, permissions and wording go here. Other settings go in wrangler.toml, and secrets go in .env.
export default createGuestlist({});
`;

const ENV_TEMPLATE = `# Secrets and per-environment settings. Do not commit this file, but keep a backup of it.
# If TURSO_DATABASE_URL is blank, \`npm start\` uses a local database.
TURSO_DATABASE_URL=
TURSO_AUTH_TOKEN=
# Leave this blank to use a workers.dev URL.
PUBLIC_URL=
`;

const GITIGNORE_LINES = [
  'node_modules/',
  '.data/',
  '.wrangler/',
  '.env',
  '.dev.vars',
  '*.backup',
  '*.partial',
  '*.csv',
];
const SCRIPTS = ['start', 'deploy', 'doctor', 'migrate', 'register', 'import', 'backup', 'restore', 'admin'];

const readIfExists = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** Merges our defaults into any existing package.json. Existing values win. */
function packageJson(folder: string, name: string): string {
  const { version, name: packageName } = readOwnPackageJson();
  const existing = JSON.parse(readIfExists(join(folder, 'package.json')) || '{}');
  // A project in another folder should install Guestlist from the same source as this one, such as a git URL.
  const source: string = JSON.parse(readIfExists('package.json') || '{}').dependencies?.[packageName] ?? `^${version}`;
  const merged = {
    name,
    private: true,
    type: 'module',
    ...existing,
    scripts: { ...Object.fromEntries(SCRIPTS.map((script) => [script, `guestlist ${script}`])), ...existing.scripts },
    dependencies: { [packageName]: source.replace(/(?<=^file:).*/, (path) => resolve(path)), ...existing.dependencies },
    allowScripts: {
      ...Object.fromEntries(['esbuild', 'workerd', 'node'].map((each) => [each, true])),
      ...existing.allowScripts,
    },
  };
  return `${JSON.stringify(merged, null, 2)}\n`;
}

export default {
  summary: 'Create a new project, with wrangler.toml, an entry file and scripts',
  argument: '[folder]',
  async run({ argument }) {
    const folder = resolve(argument);
    const name =
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .slice(0, 40)
        .replace(/^-|-$/g, '') || 'guestlist';
    const config = readFileSync(join(PACKAGE_ROOT, 'wrangler.toml'), 'utf8')
      .replaceAll('"guestlist', `"${name}`)
      .replace(/^\[vars\]$/m, '$&\nREFUSE_COMMON_PASSWORDS = true');
    const newFiles = { 'wrangler.toml': config, 'src/index.ts': ENTRY_TEMPLATE };
    const conflict = Object.keys(newFiles).find((file) => existsSync(join(folder, file)));
    if (conflict) throw new CliError(`${conflict} already exists, so nothing was written. Choose another folder.`);

    const ignored = readIfExists(join(folder, '.gitignore')).split(/\r?\n/).filter(Boolean);
    const files = {
      ...newFiles,
      'package.json': packageJson(folder, name),
      '.gitignore': `${[...ignored, ...GITIGNORE_LINES.filter((line) => !ignored.includes(line))].join('\n')}\n`,
    };
    mkdirSync(join(folder, 'src'), { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    if (!existsSync(join(folder, '.env'))) writeFileSync(join(folder, '.env'), ENV_TEMPLATE, { mode: 0o600 });
    const installStep = existsSync(join(folder, 'node_modules'))
      ? ''
      : `  ${argument && `cd ${JSON.stringify(argument)} && `}npm install\n`;
    console.log(
      `Created the project "${name}". Next steps:\n\n${installStep}  npm start        to run it locally\n  npm run deploy   after you add your Turso database to .env`,
    );
  },
} satisfies Command;
