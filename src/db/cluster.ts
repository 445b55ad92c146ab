import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {
  type Account,
  isRoot,
  programFolder,
  publishFolder,
  unprivilegedAccount,
} from './postgres-programs.js';

// The files and the process of the embedded server, in the `postgres` folder of a data folder.

export const SUPERUSER = 'greenbar';
export const PORT = 5432;

const SERVER_SETTINGS = {
  // No TCP: the one way in is a socket inside a folder that only its owner can enter.
  listen_addresses: '',
  unix_socket_directories: '.',
  unix_socket_permissions: '0700',
  port: PORT,
  // Containers give /dev/shm little room, and files here are cleared after a crash.
  dynamic_shared_memory_type: 'mmap',
  work_mem: '32MB',
  // A night's cycle writes some hundreds of megabytes. Memory is taken only as it is used.
  shared_buffers: '512MB',
  max_wal_size: '4GB',
  log_checkpoints: 'off',
};

export const clusterFolder = (dataFolder: string): string => path.join(dataFolder, 'postgres');

const logFile = (dataFolder: string): string => path.join(dataFolder, 'postgres.log');

export const clusterExists = (dataFolder: string): boolean =>
  fs.existsSync(path.join(clusterFolder(dataFolder), 'PG_VERSION'));

/**
 * Postgres refuses to run as root, and the account that it runs as instead may be unable to walk
 * the path to its files (a mode-700 home). So it is handed the folder already open.
 */
function launch(
  dataFolder: string,
  cluster: string,
  program: string,
  args: string[],
): ChildProcess {
  const { uid, gid } = fs.statSync(cluster);
  const account: Partial<Account> = isRoot() ? { uid, gid } : {};
  const byHandle = isRoot() && process.platform === 'linux';
  const log = fs.openSync(logFile(dataFolder), 'a', 0o600);
  const handle = fs.openSync(cluster, 'r');
  try {
    const location = byHandle ? '/proc/self/fd/3' : cluster;
    return spawn(path.join(programFolder(dataFolder), program), ['-D', location, ...args], {
      ...account,
      cwd: '/',
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      stdio: ['ignore', log, log, handle],
      // Other commands may go on using the server after this one ends or is interrupted.
      detached: true,
    });
  } finally {
    fs.closeSync(log);
    fs.closeSync(handle);
  }
}

export function startupFailure(dataFolder: string): Error {
  const lines = fs.readFileSync(logFile(dataFolder), 'utf8').trim().split('\n');
  const cause = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1);
  return new Error(`Postgres did not start (${cause}). See ${logFile(dataFolder)}.`);
}

/** Builds the cluster aside and renames it into place, so that a kill leaves no half of one. */
export async function createCluster(dataFolder: string): Promise<void> {
  fs.mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const draft = fs.mkdtempSync(`${clusterFolder(dataFolder)}.`);
  try {
    if (isRoot()) {
      const { uid, gid } = unprivilegedAccount();
      fs.chownSync(draft, uid, gid);
    }
    const args = [`--username=${SUPERUSER}`, '--auth=trust', '--encoding=UTF8', '--locale=C'];
    const [status] = (await once(launch(dataFolder, draft, 'initdb', args), 'exit')) as [number];
    if (status !== 0) throw startupFailure(dataFolder);
    publishFolder(draft, clusterFolder(dataFolder));
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

function readOrEmpty(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch {
    return false;
  }
}

/** A killed server that nobody has reaped, or a process that has since been given its number. */
function isImpostor(pid: number): boolean {
  const status = readOrEmpty(`/proc/${pid}/stat`);
  return status !== '' && !/\(postgres\) [^Z]/.test(status);
}

const recordedPid = (dataFolder: string): number =>
  parseInt(readOrEmpty(path.join(clusterFolder(dataFolder), 'postmaster.pid')));

export function serverPid(dataFolder: string): number | undefined {
  const pid = recordedPid(dataFolder);
  return pid > 0 && isAlive(pid) && !isImpostor(pid) ? pid : undefined;
}

/** Postgres's own lock file settles a race between two commands: the loser's server exits. */
export function startServer(dataFolder: string): ChildProcess {
  const cluster = clusterFolder(dataFolder);
  if (isImpostor(recordedPid(dataFolder))) {
    for (const lock of ['postmaster.pid', `.s.PGSQL.${PORT}.lock`]) {
      fs.rmSync(path.join(cluster, lock), { force: true });
    }
  }
  const settings = Object.entries(SERVER_SETTINGS).flatMap(([name, value]) => [
    '-c',
    `${name}=${value}`,
  ]);
  const server = launch(dataFolder, cluster, 'postgres', settings);
  server.unref();
  return server;
}
