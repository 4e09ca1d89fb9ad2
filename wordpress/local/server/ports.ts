import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { SetupError } from '../errors';

export const HOST = '127.0.0.1';

/** Returns `port`, or any free port for 0. `setting` is the variable that chooses another. */
export async function requireFreePort(port = 0, setting = 'PORT'): Promise<number> {
  const server = createServer().listen(port, HOST);
  try {
    await once(server, 'listening');
  } catch (cause) {
    const advice =
      (cause as NodeJS.ErrnoException).code === 'EADDRINUSE'
        ? 'is in use: stop what is using it, or'
        : 'cannot be opened:';
    throw new SetupError(`Port ${port} ${advice} set ${setting} to another port.`, { cause });
  }
  const { port: free } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return free;
}

/** A string is the path of a socket. */
export async function isListening(port: number | string): Promise<boolean> {
  const socket = typeof port === 'string' ? connect(port) : connect(port, HOST);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
