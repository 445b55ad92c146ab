import type { Readable, Writable } from 'node:stream';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { amount } from '../values/amount.js';
import { gatherWrites } from '../values/gathered-writes.js';
import { remembered } from '../values/remembered.js';
import { camelCase } from '../values/text.js';

export type Connection = pg.ClientConfig;

export interface Table {
  columns: string[];
  rows: unknown[][];
}

/** A `brisk` transaction is for a clerk's key. It must begin with a read, and its `often` statements are planned only once. */
export type Pace = 'brisk';

/**
 * Statements that are sent without waiting share a round trip, and run in the order sent.
 * Rows come back with camelCase names, NUMERIC as Amount and DATE as PlainDate. */
export interface Database {
  query<Row = unknown>(sql: string, parameters?: unknown[]): Promise<Row[]>;
  /** The same, with the columns as SQL names them and each row as an array. */
  table(sql: string, parameters?: unknown[]): Promise<Table>;
  /** Inside a transaction this joins it. A deadlock runs `work` again, so keep its state in it. */
  transaction<Result>(work: (tx: Database) => Promise<Result>, pace?: Pace): Promise<Result>;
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
// A new connection has to plan its statements afresh.
const IDLE_MS = 300_000;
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

type RecordMaker = (cells: unknown[]) => unknown;

/**
 * A literal gives every row of a result one shape. Rows that are built a name at a time become
 * hash tables, which take several times as long to make and to read.
 */
const makerFor = remembered((columns: string): RecordMaker => {
  const members = (JSON.parse(columns) as string[]).map(
    (name, at) => `${JSON.stringify(camelCase(name))}: cells[${at}]`,
  );
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return new Function('cells', `return { ${members.join()} }`) as RecordMaker;
});

export const recordsOf = <Row>({ columns, rows }: Table): Row[] =>
  rows.map(makerFor(JSON.stringify(columns))) as Row[];

const statementNames = new Map<string, string>();

/** Marks SQL that is run at every key, so that each connection parses it only once. */
export function often(sql: string): string {
  if (!statementNames.has(sql)) statementNames.set(sql, `often${statementNames.size}`);
  return sql;
}

/** Nothing comes back until `begun` has, so no work goes on outside a transaction that failed to begin. */
function queriesOn(
  on: pg.Pool | pg.ClientBase,
  begun?: Promise<unknown>,
): Pick<Database, 'query' | 'table'> {
  const table = async (text: string, values?: unknown[]): Promise<Table> => {
    const asked = on.query<unknown[]>({
      text,
      values,
      name: statementNames.get(text),
      rowMode: 'array',
    });
    const [{ fields, rows }] = await Promise.all([asked, begun]);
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

function within(client: pg.ClientBase, begun?: Promise<unknown>): Database {
  const tx: Database = {
    ...queriesOn(client, begun),
    transaction: (inner) => inner(tx),
    async alone(inner) {
      const result = await inner(tx);
      // The transaction's own locks are not session locks, and stay.
      await tx.query('select pg_advisory_unlock_all()');
      return result;
    },
  };
  return tx;
}

// The locking in this program is reasoned for this level, whatever the server's default.
const BEGIN = 'begin isolation level read committed';

// A plan that is kept must stay good as its tables grow from nothing.
const BEGIN_BRISKLY = `${BEGIN}; set local plan_cache_mode = force_generic_plan; set local enable_seqscan = off`;

async function transact<Result>(
  client: pg.PoolClient,
  discard: () => void,
  work: (tx: Database) => Promise<Result>,
  pace?: Pace,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      const begun = client.query(pace ? BEGIN_BRISKLY : BEGIN);
      await (pace ? void begun.catch(() => undefined) : begun);
      const result = await work(within(client, begun));
      const { command } = await client.query('commit');
      // Postgres answers so, and with no error, if a statement that nobody waited for has failed.
      if (command !== 'COMMIT') throw new Error('The transaction was rolled back');
      return result;
    } catch (error) {
      await client.query('rollback').catch(discard);
      if (errorCode(error) !== DEADLOCK || attempt === DEADLOCK_ATTEMPTS) throw error;
    }
  }
}

const databaseOn = (on: pg.Pool | pg.PoolClient, lend: Lender): Database => ({
  ...queriesOn(on),
  transaction: (work, pace) => lend((client, discard) => transact(client, discard, work, pace)),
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
    options: '-c datestyle=ISO -c jit=off -c temp_buffers=128MB',
  };
  const pool = new pg.Pool({
    ...settings,
    max: POOL_SIZE,
    pipeline: true,
    idleTimeoutMillis: IDLE_MS,
  });
  // A lost connection fails the query that next uses it; unheard, it would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => {
    client.on('error', () => undefined);
    gatherWrites(client.connection.stream);
  });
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
    const fetch = (): Promise<Table> => tx.table(`fetch ${PAGE_ROWS} from pages`);
    // Postgres works on the next page while this one is taken.
    for (let page: Table | undefined = await fetch(); page;) {
      const next: Promise<Table> | undefined = page.rows.length === PAGE_ROWS ? fetch() : undefined;
      [page] = await Promise.all([next, take(page)]);
    }
    await tx.query('close pages');
  });
}
