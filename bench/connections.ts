import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import ssh2 from 'ssh2';
import { greenbar, start } from './command.js';

const ROUNDS = 4;
const AT_ONCE = 10;
const SETTLE_MS = 1500;
const CALL_DEADLINE_MS = 30_000;

/** Signs on, opens S500, types in it, and resets the connection. */
async function dropSsh(port: number, privateKey: string): Promise<void> {
  const signal = AbortSignal.timeout(CALL_DEADLINE_MS);
  const sock = net.connect({ port, host: '127.0.0.1', noDelay: true });
  const client = new ssh2.Client().on('error', () => undefined);
  await once(client.connect({ sock, username: 'clerk1', privateKey }), 'ready', { signal });
  await new Promise<void>((resolve, reject) => {
    signal.onabort = () => reject(new Error('The server did not answer'));
    client.shell((error, channel) => {
      if (error) return reject(error);
      channel
        .on('data', (bytes: Buffer) => bytes.includes('NUMBER') && resolve())
        .write('\x1b[H50\r173');
    });
  });
  sock.resetAndDestroy();
}

// A plain TN3270 client's whole side of the negotiation, for a model 2.
const NEGOTIATION = Buffer.from(
  'fffc28fffb18fffa180049424d2d333237382d32fff0fffb19fffd19fffb00fffd00',
  'hex',
);

/** Reaches the sign-on screen, and resets the connection. */
async function dropTn3270(port: number): Promise<void> {
  const signal = AbortSignal.timeout(CALL_DEADLINE_MS);
  const socket = net.connect(port, '127.0.0.1');
  socket
    .on('data', (bytes) => bytes.includes('ffef', 0, 'hex') && socket.emit('screen'))
    .write(NEGOTIATION);
  await once(socket, 'screen', { signal });
  socket.resetAndDestroy();
}

function newKey(): ssh2.utils.KeyPairReturn {
  const pair = ssh2.utils.generateKeyPairSync('ed25519');
  return ssh2.utils.parseKey(pair.private) instanceof Error ? newKey() : pair;
}

/** Shows the server's memory as `calls` connections of each kind come and abruptly go. */
export async function benchConnections(folder: string, calls: number): Promise<void> {
  const key = newKey();
  fs.writeFileSync(`${folder}/key.pub`, key.public);
  await greenbar(folder, ['user', 'add-key', 'CLERK1', `${folder}/key.pub`]);
  const server = start(folder, 'serve', '--ssh', '0', '--tn3270', '0');
  const log = createInterface(server.stderr);
  const next = (pattern: RegExp): Promise<string> =>
    new Promise((resolve) => log.on('line', (line) => pattern.test(line) && resolve(line)));
  let errors = 0;
  log.on('line', (line) => (errors += Number(line.includes('"level":"error"'))));
  const portOf = async (protocol: string): Promise<number> =>
    (JSON.parse(await next(new RegExp(`listening for ${protocol}`))) as { port: number }).port;

  try {
    const [ssh, tn3270] = await Promise.all([portOf('ssh'), portOf('tn3270')]);
    for (let round = 1; round <= ROUNDS; round++) {
      const worker = async (): Promise<void> => {
        for (let made = 0; made < calls / ROUNDS / AT_ONCE; made++)
          await Promise.all([dropSsh(ssh, key.private), dropTn3270(tn3270)]);
      };
      await Promise.all(Array.from({ length: AT_ONCE }, worker));
      await sleep(SETTLE_MS);
      server.kill('SIGUSR2');
      console.log(
        `after ${(calls / ROUNDS) * round} SSH and as many TN3270 drops: ${await next(/heapMb/)}, ${errors} errors`,
      );
    }
  } finally {
    server.kill();
    await once(server, 'close');
  }
}
