import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFailed } from 'vitest';
import { scratchFolder, startProgram } from './cli.ts';

// Where Debian's apache2-bin and libapache2-mod-auth-openidc put them.
const PROGRAM = '/usr/sbin/apache2';
const moduleFile = (name) => `/usr/lib/apache2/modules/mod_${name}.so`;
const MODULES = ['mpm_event', 'authn_core', 'authz_core', 'authz_user', 'proxy', 'proxy_http', 'auth_openidc'];

export const missingApacheFiles = [PROGRAM, ...MODULES.map(moduleFile)].filter((file) => !existsSync(file));

/** Apache with mod_auth_openidc and these directives, in the foreground until the test ends. */
export async function startApache(origin, directives) {
  expect(missingApacheFiles, 'Install apache2-bin and libapache2-mod-auth-openidc').toEqual([]);
  const [folder, { host }] = [scratchFolder(), new URL(origin)];
  const config = [
    ...MODULES.map((name) => `LoadModule ${name}_module ${moduleFile(name)}`),
    `Listen ${host}`,
    `ServerName ${host}`,
    'DefaultRuntimeDir .',
    'PidFile apache.pid',
    // Apache cannot open /dev/stderr when that is a socket, as Node's pipes are.
    'ErrorLog "|/bin/cat"',
    'StartServers 1',
    ...(process.getuid?.() === 0 ? ['User nobody', 'Group nogroup'] : []),
    directives,
  ];
  writeFileSync(join(folder, 'apache.conf'), `${config.join('\n')}\n`);
  const apache = startProgram([PROGRAM, '-d', folder, '-f', 'apache.conf', '-D', 'FOREGROUND'], folder);
  onTestFailed(() => console.error(apache.output));
  await expect.poll(() => apache.output).toContain('resuming normal operations');
}
