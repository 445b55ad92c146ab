import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Argv } from 'yargs';
import { loadSettings } from '../accounting/settings.js';
import { clusterExists } from '../db/cluster.js';
import {
  type Connection,
  type Database,
  isConnectionLoss,
  openPool,
  type Pool,
} from '../db/database.js';
import { useEmbedded } from '../db/embedded.js';
import { appliedMigrations, migrate } from '../db/migrations.js';
import type { Outbox } from '../payments/outbox.js';
import type { PrintRoom } from '../reports/printers.js';
import { chainAudit } from '../security/audit-chain.js';
import { type Desk, findUser, systemUser } from '../security/users.js';
import { localDate, parseIsoDate, type PlainDate } from '../values/date.js';
import { shippedPath } from '../values/shipped.js';

/** The options that every command takes. */
export interface Globals {
  data: string | undefined;
  'database-url': string | undefined;
  today: string | undefined;
  site: string | undefined;
}

export type Cli = Argv<Globals>;

/** An open database, for the length of one command. */
export interface Books {
  db: Database;
  /** For a thread that needs connections of its own. */
  connection: Connection;
  /** Work in the background, which the command waits for before it ends. */
  unfinished: Set<Promise<void>>;
  /** For messages. It never holds a password. */
  location: string;
  isDemo: boolean;
  /** Whether this command has just set the books up. */
  isNew: boolean;
  /** A function, because a server runs past midnight. */
  today: () => PlainDate;
  printRoom: PrintRoom;
  keyFile: string;
  outbox: Outbox;
}

const defaultFolder = (): string =>
  path.join(process.env.XDG_DATA_HOME || path.join(os.homedir(), '.local/share'), 'greenbar');

const dataFolder = ({ data }: Globals): string =>
  path.resolve(data ?? (process.env.GREENBAR_DATA || defaultFolder()));

export const keyFileOf = (options: Globals): string =>
  process.env.GREENBAR_KEY_FILE || path.join(dataFolder(options), 'secret.key');

/** The office's own screens, menus and layouts. One that is named must be there. */
export function siteFolder(options: Globals, isMaking = false): string {
  const named = options.site ?? process.env.GREENBAR_SITE;
  if (named && !isMaking && !fs.statSync(named, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${named} is not a folder. Make it, or check --site.`);
  }
  return path.resolve(named || path.join(dataFolder(options), 'site'));
}

/** A flag beats the environment; in the environment, a URL beats a folder. */
function whereIs(options: Globals): { url: string } | { folder: string } {
  const { data, 'database-url': url } = options;
  if (data === '' || url === '') throw new Error('--data and --database-url cannot be blank.');
  const outside = url ?? (data ? undefined : process.env.DATABASE_URL);
  if (outside && !/^(postgres|postgresql|socket):/.test(outside)) {
    throw new Error('The database URL should look like postgres://user:password@host/database.');
  }
  return outside ? { url: outside } : { folder: dataFolder(options) };
}

function fixedDate({ today = process.env.GREENBAR_TODAY }: Globals): PlainDate | undefined {
  if (today && !parseIsoDate(today))
    throw new Error(`--today must be a date as YYYY-MM-DD, not "${today}".`);
  return today || undefined;
}

const noBooks = (location: string): Error =>
  new Error(`There are no books in ${location}. Run \`greenbar init --demo\`, or check --data.`);

const ONLY_DEMO = '--today (GREENBAR_TODAY) works only on a demo. Leave it out for real books.';

async function prepare(
  db: Database,
  connection: Connection,
  location: string,
  options: Globals,
  creating?: 'demo' | 'empty',
): Promise<Books> {
  const date = fixedDate(options);
  const today = (): PlainDate => date ?? localDate();
  await migrate(db, connection);
  let isNew = false;
  const [found] = await db.query<{ seedsDue: boolean }>('select seeds_due from settings');
  if (found?.seedsDue) await (await import('../setup/initialize.js')).topUpReference(db);
  if (!found) {
    if (!creating) throw noBooks(location);
    if (date && creating !== 'demo') throw new Error(ONLY_DEMO);
    const { initialize } = await import('../setup/initialize.js');
    isNew = await initialize(db, creating === 'demo', today());
  }
  const { isDemo } = await loadSettings(db);
  if (date && !isDemo) throw new Error(ONLY_DEMO);
  const folder = dataFolder(options);
  const printRoom = {
    folder,
    file: process.env.GREENBAR_PRINTERS || path.join(folder, 'printers.conf'),
    fallback: isDemo ? shippedPath('seeds/demo/printers.conf') : undefined,
    micrFont: process.env.GREENBAR_MICR_FONT || path.join(folder, 'micr.ttf'),
  };
  const outbox = {
    folder: process.env.GREENBAR_OUTBOX || path.join(folder, 'outbox'),
    siteFolder: siteFolder(options),
  };
  const keyFile = keyFileOf(options);
  return {
    db,
    connection,
    unfinished: new Set(),
    location,
    isDemo,
    isNew,
    today,
    printRoom,
    keyFile,
    outbox,
  };
}

const CHAIN_EVERY_MS = 5000;

/** If chaining fails, the entries wait for the next try, here or in any other command. */
async function keepingAuditChained(db: Database, work: () => Promise<void>): Promise<void> {
  let chaining: Promise<void> | undefined;
  const chain = (): Promise<void> =>
    (chaining ??= chainAudit(db)
      .catch(() => undefined)
      .finally(() => (chaining = undefined)));
  const timer = setInterval(() => void chain(), CHAIN_EVERY_MS).unref();
  try {
    await work();
  } finally {
    clearInterval(timer);
    await chaining;
    await chain();
  }
}

/** Opens the database as it is, for `work`. Unless `mayMake`, a data folder must have one already. */
export async function withDatabase(
  options: Globals,
  mayMake: boolean,
  work: (pool: Pool, connection: Connection, location: string) => Promise<void>,
): Promise<void> {
  const where = whereIs(options);
  fixedDate(options);
  if ('folder' in where && !mayMake && !clusterExists(where.folder)) throw noBooks(where.folder);
  const server =
    'folder' in where
      ? { ...(await useEmbedded(where.folder)), location: where.folder }
      : { connection: { connectionString: where.url }, location: 'the database', leave: undefined };
  const pool = openPool(server.connection);
  try {
    const applied = await appliedMigrations(pool).catch((error: Error) => {
      const reason = error.message || (isConnectionLoss(error) ? 'no answer' : error.name);
      throw new Error(
        `Cannot open ${server.location} (${reason}). Check that it is running, and its address.`,
      );
    });
    if (applied.length === 0 && !mayMake) throw noBooks(server.location);
    await work(pool, server.connection, server.location);
  } finally {
    await pool.close();
    await server.leave?.();
  }
}

/** Opens the books, migrated, for `work`. Only a command that is `creating` may find none. */
export const withBooks = (
  options: Globals,
  work: (books: Books) => Promise<void>,
  creating?: 'demo' | 'empty',
): Promise<void> =>
  withDatabase(options, creating !== undefined, async (pool, connection, location) => {
    const books = await prepare(pool, connection, location, options, creating);
    await keepingAuditChained(pool, () => work(books).finally(() => Promise.all(books.unfinished)));
  });

export function localOrigin(): string {
  try {
    return `os:${os.userInfo().username}`;
  } catch {
    return `os:uid ${process.getuid?.()}`;
  }
}

/** The desk of whoever runs a command that names no user. */
export const operatorDesk = ({ db, today, keyFile }: Books, origin = localOrigin()): Desk => ({
  db,
  keyFile,
  user: systemUser('*OPERATOR'),
  origin,
  today: today(),
});

export async function deskOf(books: Books, userId: string): Promise<Desk> {
  const user = await findUser(books.db, userId, books.today());
  if (!user) throw new Error(`There is no user ${userId}. Check --user.`);
  return { ...operatorDesk(books), user };
}
