import { lookup } from 'node:dns/promises';
import fs from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Conversation } from '../forms/display.js';
import { hostKey } from '../security/credentials.js';
import { hasDemoPasswords, signOn, signOnWithKey } from '../security/sign-on.js';
import type { Call, Limits } from '../terminal/call.js';
import { Switchboard } from '../terminal/switchboard.js';
import { answerSsh, type SshOptions } from '../terminal/ssh.js';
import { newHostKey } from '../terminal/ssh-keys.js';
import type { ThemeName } from '../terminal/themes.js';
import type { CodePage } from '../values/ebcdic.js';
import { answerTn3270, type Tn3270Options } from '../terminal/tn3270/tn3270.js';
import { type Books, operatorDesk } from './books.js';
import { stackOf } from './output.js';
import { keepSchedule, type Schedule } from './cycle-schedule.js';
import { followSite } from './screens.js';
import { beginSession } from './sessions.js';
import { announce } from '../security/signed-on.js';

export interface ServerOptions {
  host: string;
  sshPort: number | undefined;
  tn3270Port: number | undefined;
  theme: ThemeName;
  codePage: CodePage;
  tls: { certFile: string; keyFile: string } | undefined;
  allowsPlainTn3270: boolean;
  allowsDemoPasswords: boolean;
  limits: Limits;
  schedule: Schedule | undefined;
}

export interface Server {
  ports: { ssh?: number; tn3270?: number };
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
  if (options.tn3270Port !== undefined && !options.tls && !options.allowsPlainTn3270) {
    throw new Error(
      'TN3270 without TLS would send passwords in the clear. Give --tls-cert and --tls-key, or add --allow-plain-tn3270.',
    );
  }
  return address;
}

function loadCertificate({ certFile, keyFile }: NonNullable<ServerOptions['tls']>): SecureContext {
  try {
    return createSecureContext({ cert: fs.readFileSync(certFile), key: fs.readFileSync(keyFile) });
  } catch (cause) {
    throw new Error(
      `Cannot use the certificate (${(cause as Error).message}). Give --tls-cert and --tls-key a matching pair of PEM files.`,
      { cause },
    );
  }
}

export async function startServer(
  books: Books,
  options: ServerOptions,
  log: Logger,
): Promise<Server> {
  const host = await checkedAddress(books, options);
  const tls = options.tls && loadCertificate(options.tls);
  const switchboard = new Switchboard(options.limits, log);
  const screens = followSite(books.outbox.siteFolder, {
    fault: (fault) => log.warn({ fault }, 'site file not loaded'),
    changed: () => log.info('site folder read'),
  });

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
        screens.stop();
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
  if (options.tn3270Port !== undefined) {
    const tn3270: Tn3270Options = {
      codePage: options.codePage,
      tls,
      converse: (call) => converse('tn3270', call, ''),
    };
    ports.tn3270 = await listen('tn3270', options.tn3270Port, (call) => answerTn3270(call, tn3270));
  }
  const stopSchedule = options.schedule && keepSchedule(books, options.schedule, log);
  const stopAnnouncing = announce(books.db, () => switchboard.userIds);
  return {
    ports,
    async close() {
      screens.stop();
      await stopSchedule?.();
      await switchboard.close();
      await stopAnnouncing();
    },
  };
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
  if (books.unfinished.size > 0) log.info('waiting for the cycle');
  await Promise.all(books.unfinished);
  log.info('stopped');
}
