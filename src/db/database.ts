import type { Readable, Writable } from 'node:stream';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { amount } from '../values/amount.js';
import { camelCase } from '../values/text.js';

export type Connection = pg.ClientConfig;

export interface Table {
  columns: string[];
  rows: unknown[][];
}

/** Rows come back with camelCase names, NUMERIC as Amount and DATE as PlainDate. */
export interface Database {
  query<Row = unknown>(sql: string, parameters?: unknown[]): Promise<Row[]>;
  /** The same, with the columns as SQL names them and each row as an array. */
  table(sql: string, parameters?: unknown[]): Promise<Table>;
  /** Inside a transaction this joins it. A deadlock runs `work` again, so keep its state in it. */
  transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result>;
  /** Gives `work` a connection of its own, whose session locks end with it. */
  alone<Result>(work: (db: Database) => Promise<Result>): Promise<Result>;
}

/** A transaction that can also move whole tables, in the text format of COPY. */
export interface Copier extends Database {
  copyOut(table: string): Readable;
  copyIn(table: string): Writable;
}

export interface Pool extends Database {
  /** One transaction, which sees one moment throughout. */
  copying<Result>(work: (tx: Copier) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 10_000;
const DEADLOCK = '40P01';
const DEADLOCK_ATTEMPTS = 3;

const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.NUMERIC, amount);
types.setTypeParser(pg.types.builtins.DATE, String);
types.setTypeParser(pg.types.builtins.INT8, Number);

const errorCode = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

/** Whether an error means that the server is down, starting, stopping or out of reach. */
export const isConnectionLoss = (error: unknown): boolean =>
  /^(08|57P0|ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)/.test(errorCode(error)) ||
  (error instanceof Error &&
    /^connect ENOENT|Connection terminated|not queryable|timeout exceeded/.test(error.message));

export const isDiskFull = (error: unknown): boolean =>
  /^(53100|ENOSPC|EDQUOT)$/.test(errorCode(error));

export function recordsOf<Row>({ columns, rows }: Table): Row[] {
  const names = columns.map(camelCase);
  return rows.map((cells) => {
    const row: Record<string, unknown> = {};
    names.forEach((name, column) => (row[name] = cells[column]));
    return row as Row;
  });
}

function queriesOn(on: pg.Pool | pg.ClientBase): Pick<Database, 'query' | 'table'> {
  const table = async (text: string, values?: unknown[]): Promise<Table> => {
    const { fields, rows } = await on.query<unknown[]>({ text, values, rowMode: 'array' });
    return { columns: fields.map((field) => field.name), rows };
  };
  const query = async <Row>(sql: string, parameters?: unknown[]): Promise<Row[]> =>
    recordsOf<Row>(await table(sql, parameters));
  return { query, table };
}

/** Runs `work` on a connection, which `discard` keeps from being used again. */
type Lender = <Result>(
  work: (client: pg.PoolClient, discard: () => void) => Promise<Result>,
) => Promise<Result>;

const lenderOf =
  (pool: pg.Pool): Lender =>
  async (work) => {
    const client = await pool.connect();
    let isSpent = false;
    try {
      return await work(client, () => (isSpent = true));
    } finally {
      client.release(isSpent);
    }
  };

function within(client: pg.ClientBase): Database {
  const tx: Database = {
    ...queriesOn(client),
    transaction: (inner) => inner(tx),
    alone: (inner) => inner(tx),
  };
  return tx;
}

async function transact<Result>(
  client: pg.PoolClient,
  discard: () => void,
  work: (tx: Database) => Promise<Result>,
): Promise<Result> {
  const tx = within(client);
  for (let attempt = 1; ; attempt++) {
    try {
      // The locking in this program is reasoned for this level, whatever the server's default.
      await client.query('begin isolation level read committed');
      const result = await work(tx);
      await client.query('commit');
      return result;
    } catch (error) {
      await client.query('rollback').catch(discard);
      if (errorCode(error) !== DEADLOCK || attempt === DEADLOCK_ATTEMPTS) throw error;
    }
  }
}

const databaseOn = (on: pg.Pool | pg.PoolClient, lend: Lender): Database => ({
  ...queriesOn(on),
  transaction: (work) => lend((client, discard) => transact(client, discard, work)),
  alone: (work) =>
    lend(async (client, discard) => {
      try {
        return await work(databaseOn(client, (inner) => inner(client, discard)));
      } finally {
        await client.query('select pg_advisory_unlock_all()').catch(discard);
      }
    }),
});

/** A COPY that stops half way leaves its connection unusable, so this has one of its own, whose end rolls back. */
async function copying<Result>(
  client: pg.Client,
  work: (tx: Copier) => Promise<Result>,
): Promise<Result> {
  await client.on('error', () => undefined).connect();
  try {
    await client.query('begin isolation level repeatable read');
    const result = await work({
      ...within(client),
      copyOut: (table) => client.query(copyStreams.to(`copy ${table} to stdout`)),
      copyIn: (table) => client.query(copyStreams.from(`copy ${table} from stdin`)),
    });
    await client.query('commit');
    return result;
  } finally {
    await client.end();
  }
}

export function openPool(connection: Connection): Pool {
  const settings = {
    ...connection,
    types,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: 'greenbar',
    // Compiling a query costs more than it saves on statements this short-lived.
    options: '-c datestyle=ISO -c jit=off',
  };
  const pool = new pg.Pool({ ...settings, max: POOL_SIZE });
  // A lost connection fails the query that next uses it; unheard, it would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));
  return {
    ...databaseOn(pool, lenderOf(pool)),
    copying: (work) => copying(new pg.Client(settings), work),
    close: () => pool.end(),
  };
}

/** For a query that always gives one row, such as an aggregate or INSERT ... RETURNING. */
export async function onlyRow<Row>(
  db: Database,
  sql: string,
  parameters?: unknown[],
): Promise<Row> {
  const [row] = await db.query<Row>(sql, parameters);
  if (row === undefined) throw new Error(`No row came from: ${sql}`);
  return row;
}

const PAGE_ROWS = 2000;

/** Reads a result of any size a page at a time, from one snapshot. There is always a first page. */
export function eachPage(
  db: Database,
  sql: string,
  parameters: unknown[],
  take: (page: Table) => Promise<void>,
): Promise<void> {
  return db.transaction(async (tx) => {
    await tx.query(`declare pages no scroll cursor for ${sql}`, parameters);
    let page: Table;
    do {
      page = await tx.table(`fetch ${PAGE_ROWS} from pages`);
      await take(page);
    } while (page.rows.length === PAGE_ROWS);
    await tx.query('close pages');
  });
}
