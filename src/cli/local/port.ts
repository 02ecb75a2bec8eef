import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { CliError } from '../command.ts';

/** The port, if it is free. 0 asks for any. */
export async function freePort(wanted: string): Promise<number> {
  if (!/^\d+$/.test(wanted) || Number(wanted) > 65535)
    throw new CliError('PORT must be a whole number from 0 to 65535.');
  const probe = createServer();
  await once(probe.listen(Number(wanted), '127.0.0.1'), 'listening').catch(({ code }) => {
    throw new CliError(
      `Port ${wanted} is ${code === 'EADDRINUSE' ? 'in use' : 'not available'}. Choose another with PORT.`,
    );
  });
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
