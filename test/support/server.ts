import fs from 'node:fs';
import net from 'node:net';
import { once } from 'node:events';
import { pino } from 'pino';
import ssh2 from 'ssh2';
import { expect, onTestFinished } from 'vitest';
import { startServer } from '../../src/cli/server.js';
import { startGreenbar } from './command.js';
import { openOffice } from './office.js';
import { emulator } from './xterm.js';

/** Serves a new office in this process, on loopback. `log` collects what the server logs. */
export async function serveOffice({ limits = {}, ...options } = {}) {
  const office = await openOffice();
  const log = [];
  const server = await startServer(
    office.books,
    {
      ...{
        host: '127.0.0.1',
        sshPort: 0,
        tn3270Port: 0,
        theme: '3279',
        codePage: '037',
        ...options,
      },
      limits: {
        connections: 100,
        strangersPerAddress: 100,
        loginTimeoutMs: 60_000,
        idleTimeoutMs: 60_000,
        ...limits,
      },
    },
    pino({}, { write: (line) => log.push(JSON.parse(line)) }),
  );
  onTestFinished(async () => {
    await server.close();
    expect(log.filter(({ level }) => level >= 50)).toEqual([]);
  });
  const logs = (reason) => expect.poll(() => log.map((entry) => entry.reason)).toContain(reason);
  return { office, log, logs, server, ...server.ports };
}

/** Runs `greenbar serve` as its own process, and gives its SSH port. */
export async function serveCommand(env, ...flags) {
  const run = startGreenbar(env, ['serve', '--ssh', '0', ...flags]);
  await expect.poll(() => run.stderr).toContain('listening');
  return {
    run,
    port: JSON.parse(run.stderr.split('\n').find((line) => line.includes('listening'))).port,
  };
}

export function sshLogin(port, options = {}) {
  const client = new ssh2.Client();
  onTestFinished(() => void client.destroy());
  return new Promise((resolve, reject) => {
    client.on('ready', () => resolve(client)).on('error', reject);
    client.on('close', () => reject(new Error('closed')));
    client.connect({
      host: '127.0.0.1',
      port,
      username: 'clerk1',
      password: 'greenbar',
      ...options,
    });
  });
}

export async function sshTerminal(
  port,
  { env = {}, first = 'MAIN MENU', size = { cols: 80, rows: 24 }, ...options } = {},
) {
  const client = await sshLogin(port, options);
  const channel = await new Promise((resolve, reject) =>
    client.shell(size, { env }, (error, stream) => (error ? reject(error) : resolve(stream))),
  );
  const view = Object.assign(
    emulator((keys) => channel.write(keys), size),
    { client, channel },
  );
  channel.on('data', view.write).on('end', () => client.end());
  await view.shows(first);
  return view;
}

export async function rawSocket(port) {
  const socket = net.connect(port, '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => void socket.destroy());
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'connect');
  return Object.assign(socket, { whenClosed: closed });
}

/** A stretch of network to a test's own server, which can fail without either end being told. */
export async function faultyLine(port) {
  const sockets = [];
  const relay = net.createServer((near) => {
    const far = net.connect(port, '127.0.0.1');
    for (const socket of [near, far]) sockets.push(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    port: relay.address().port,
    goSilent: () => sockets.forEach((socket) => socket.unpipe().pause()),
  };
}

/** Takes the walkthroughs' batch through the cycle, and checks it against the scripted one. */
export async function expectWalkthroughBooks(office) {
  const scripted = await openOffice();
  await (
    await scripted.signOn('CLERK1')
  ).run(fs.readFileSync('test/walkthroughs/1-key-the-batch.script', 'utf8'));
  const booksOf = async (each) => {
    await (await each.signOn('SUPER1')).act('R', '001');
    await each.cycle();
    const tables = ['lines', 'voucher_descriptions'].map((name) =>
      each.db.query(`select * from ${name} order by 1, 2`),
    );
    return Promise.all([
      ...tables,
      ...['batches', 'journal', 'payments', 'encumbrances'].map((name) => each.rows(name)),
    ]);
  };
  expect(await booksOf(office)).toEqual(await booksOf(scripted));
  expect(await office.encumbered()).toBe('440.00');
}
