import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { CliError } from '../command.ts';

/** Returns the requested port, or throws if it is not free. "0" picks any free port. */
export async function freePort(requested: string, host = '127.0.0.1'): Promise<number> {
  if (!/^\d+$/.test(requested) || Number(requested) > 65535)
    throw new CliError('PORT must be a whole number from 0 to 65535.');
  const probe = createServer();
  await once(probe.listen(Number(requested), host), 'listening').catch(({ code }) => {
    if (code === 'EADDRNOTAVAIL') throw new CliError(`HOST is ${host}, which is not an address of this machine.`);
    throw new CliError(
      `Port ${requested} is ${code === 'EADDRINUSE' ? 'already in use' : 'not available'}. Set PORT to use a different one.`,
    );
  });
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
