import { lookup } from 'node:dns/promises';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Conversation } from '../forms/display.js';
import { hostKey } from '../security/credentials.js';
import { hasDemoPasswords, signOn, signOnWithKey } from '../security/sign-on.js';
import { type Call, type Limits, Switchboard } from '../terminal/listener.js';
import { answerSsh, type SshOptions } from '../terminal/ssh.js';
import { newHostKey } from '../terminal/ssh-keys.js';
import type { ThemeName } from '../terminal/themes.js';
import { type Books, operatorDesk } from './books.js';
import { stackOf } from './output.js';
import { beginSession, loadScreens } from './sessions.js';

export interface ServerOptions {
  host: string;
  sshPort: number | undefined;
  theme: ThemeName;
  allowsDemoPasswords: boolean;
  limits: Limits;
}

export interface Server {
  ports: { ssh?: number };
  close(): Promise<void>;
}

/** The address to listen on, once it is known to be safe. */
async function checkedAddress(books: Books, options: ServerOptions): Promise<string> {
  const { address } = await lookup(options.host || '.').catch(() => {
    throw new Error(`--host "${options.host}" is not an address or a known name.`);
  });
  if (/^(127\.|::1$)/.test(address)) return address;
  if (!options.allowsDemoPasswords && (await hasDemoPasswords(operatorDesk(books)))) {
    throw new Error(
      `These books have demo passwords, so anyone could sign on at ${address}. Change them, or add --allow-demo-passwords.`,
    );
  }
  return address;
}

export async function startServer(
  books: Books,
  options: ServerOptions,
  log: Logger,
): Promise<Server> {
  const screens = loadScreens();
  const host = await checkedAddress(books, options);
  const switchboard = new Switchboard(options.limits, log);

  const converse = (protocol: string, call: Call, userId: string): Promise<Conversation> =>
    beginSession(books, screens, {
      userId,
      origin: `${protocol}:${call.address}`,
      // Only the stack is logged: a database error's other properties can quote the row.
      report: (error) =>
        call.log.error({ userId: call.userId, error: stackOf(error) }, 'request failed'),
      beforeWelcome: (id) => switchboard.endDeadCalls(id, call),
    });

  const listen = async (
    protocol: string,
    port: number,
    answer: (call: Call) => unknown,
  ): Promise<number> => {
    const bound = await switchboard
      .listen(protocol, host, port, answer)
      .catch(async (error: Error) => {
        await switchboard.close();
        throw new Error(
          `Cannot listen on ${host} port ${port} (${error.message}). Choose another with --${protocol}.`,
        );
      });
    log.info({ protocol, host, port: bound }, `listening for ${protocol} on ${host}:${bound}`);
    return bound;
  };

  const ports: Server['ports'] = {};
  if (options.sshPort !== undefined) {
    const deskAt = (call: Call): ReturnType<typeof operatorDesk> =>
      operatorDesk(books, `ssh:${call.address}`);
    const ssh: SshOptions = {
      hostKey: await hostKey(books.db, newHostKey()),
      theme: options.theme,
      checkPassword: (call, ...given) => signOn(deskAt(call), ...given),
      checkKey: (call, ...given) => signOnWithKey(deskAt(call), ...given),
      converse: (call, userId) => converse('ssh', call, userId),
    };
    ports.ssh = await listen('ssh', options.sshPort, (call) => answerSsh(call, ssh));
  }
  return { ports, close: () => switchboard.close() };
}

/** Serves until told to stop, logging JSON lines to standard error. */
export async function serve(books: Books, options: ServerOptions): Promise<void> {
  const log = pino(
    {
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination(2),
  );
  const stopping = new Promise<string>((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, resolve);
  });
  const server = await startServer(books, options, log);
  // Calls guard their own handlers. This is for what a library throws from a timer or a socket,
  // which must not take the floor down; the books are safe, since all their state is in Postgres.
  process.on('uncaughtException', (error) =>
    log.error({ error: stackOf(error) }, 'unexpected error'),
  );
  log.info({ signal: await stopping }, 'stopping');
  await server.close();
  log.info('stopped');
}
