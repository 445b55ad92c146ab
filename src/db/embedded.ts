import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import {
  clusterExists,
  clusterFolder,
  createCluster,
  PORT,
  serverPid,
  startServer,
  startupFailure,
  SUPERUSER,
} from './cluster.js';
import { type Connection, isConnectionLoss } from './database.js';
import { locks } from './locks.js';

/**
 * One command's use of the embedded server. The first command to arrive starts it, each holds a
 * shared lock while it works, and the last to leave stops it.
 */
export interface Embedded {
  connection: Connection;
  leave(): Promise<void>;
}

const POLL_MS = 15;
const RESTART_PAUSE_MS = 250;
const FAILED_STARTS_ALLOWED = 12;
// Recovery from a crash replays the log, which after a large cycle takes minutes.
const START_DEADLINE_MS = 10 * 60_000;
const STOP_DEADLINE_MS = 60_000;
// A socket's whole path may be about 104 bytes.
const LONGEST_SOCKET_FOLDER = 85;

async function join(connection: Connection): Promise<pg.Client | undefined> {
  const client = new pg.Client(connection).on('error', () => undefined);
  try {
    await client.connect();
    await client.query('select pg_advisory_lock_shared($1)', [locks.embeddedServer]);
    return client;
  } catch (error) {
    await client.end();
    if (isConnectionLoss(error)) return undefined;
    throw error;
  }
}

async function joinOrStart(dataFolder: string, connection: Connection): Promise<pg.Client> {
  const deadline = Date.now() + START_DEADLINE_MS;
  let started: ChildProcess | undefined;
  let starts = 0;
  while (Date.now() < deadline) {
    const client = await join(connection);
    if (client) return client;
    const starting = started?.exitCode === null && started.signalCode === null;
    if (!starting && serverPid(dataFolder) === undefined) {
      if (starts === FAILED_STARTS_ALLOWED) break;
      // The workers of a killed server take a moment to notice, and block a new one till then.
      if (starts++ > 0) await sleep(RESTART_PAUSE_MS);
      started = startServer(dataFolder).on('error', () => undefined);
    }
    await sleep(POLL_MS);
  }
  throw startupFailure(dataFolder);
}

async function stopIfLast(dataFolder: string, presence: pg.Client): Promise<void> {
  await presence.query('select pg_advisory_unlock_all()');
  const { rows } = await presence.query<{ last: boolean }>(
    'select pg_try_advisory_lock($1) as last',
    [locks.embeddedServer],
  );
  const pid = serverPid(dataFolder);
  if (!rows[0]?.last || pid === undefined) return;
  process.kill(pid, 'SIGINT');
  const deadline = Date.now() + STOP_DEADLINE_MS;
  while (serverPid(dataFolder) === pid && Date.now() < deadline) await sleep(POLL_MS);
}

export async function useEmbedded(dataFolder: string): Promise<Embedded> {
  if (!clusterExists(dataFolder)) await createCluster(dataFolder);
  const cluster = clusterFolder(dataFolder);
  const tooLong = Buffer.byteLength(cluster) > LONGEST_SOCKET_FOLDER;
  if (tooLong && process.platform !== 'linux') {
    throw new Error(`The path ${dataFolder} is too long for a socket. Give --data a shorter one.`);
  }
  const handle = fs.openSync(cluster, 'r');
  const host = tooLong ? `/proc/self/fd/${handle}` : cluster;
  const connection = { host, port: PORT, user: SUPERUSER, database: 'postgres', ssl: false };

  let leaving = false;
  let presence: Promise<pg.Client>;
  // If the server dies under a long-running command, that command starts it again.
  const attend = (): Promise<pg.Client> =>
    joinOrStart(dataFolder, connection).then((client) => client.once('end', attendAgain));
  const attendAgain = (): void => {
    if (leaving) return;
    presence = attend();
    presence.catch(() => setTimeout(attendAgain, RESTART_PAUSE_MS).unref());
  };
  await (presence = attend());

  return {
    connection,
    async leave() {
      leaving = true;
      const client = await presence.catch(() => undefined);
      try {
        if (client) await stopIfLast(dataFolder, client);
      } catch (error) {
        if (!isConnectionLoss(error)) throw error;
      } finally {
        await client?.end();
        fs.closeSync(handle);
      }
    },
  };
}
