import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import type { Copier, Database, Pool } from './database.js';
import { locks } from './locks.js';
import { appliedMigrations } from './migrations.js';

// docs/operations.md describes the file.

export const FORMAT = { format: 'greenbar backup', version: 1 };
export const END_OF_TABLE = '\\.';

export interface Heading {
  format: string;
  version: number;
  madeAt: string;
  migrations: string[];
}

export interface TableHeading {
  table: string;
  columns: string[];
}

export interface Ending {
  rows: number;
  sequences: Record<string, number>;
}

/** The tables that hold the books, with the columns that are stored. Unlogged ones hold only what is passing. */
export const storedTables = (db: Database): Promise<TableHeading[]> =>
  db.query(
    `select relname::text as table, array(select attname::text from pg_attribute
       where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
     from pg_class c where relnamespace = current_schema()::regnamespace and relkind = 'r' and relpersistence = 'p'
       and relname not like 'knex%' order by 1`,
  );

export const copyTarget = ({ table, columns }: TableHeading): string =>
  `${pg.escapeIdentifier(table)} (${columns.map(pg.escapeIdentifier).join()})`;

export function linesIn(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

async function* contents(tx: Copier, ending: Ending): AsyncGenerator<string | Buffer> {
  const line = (value: Heading | TableHeading | Ending): string => `${JSON.stringify(value)}\n`;
  yield line({
    ...FORMAT,
    madeAt: new Date().toISOString(),
    migrations: (await appliedMigrations(tx)).sort(),
  });
  for (const table of await storedTables(tx)) {
    yield line(table);
    for await (const bytes of tx.copyOut(copyTarget(table)) as AsyncIterable<Buffer>) {
      ending.rows += linesIn(bytes);
      yield bytes;
    }
    yield `${END_OF_TABLE}\n`;
  }
  const sequences = await tx.query<{ name: string; value: number }>(
    `select sequencename as name, last_value as value from pg_sequences
     where schemaname = current_schema() and last_value is not null and sequencename not like 'knex%'`,
  );
  yield line({
    ...ending,
    sequences: Object.fromEntries(sequences.map(({ name, value }) => [name, value])),
  });
}

/** Writes the books as they stood at one moment, and gives the number of rows. The file appears whole or not at all. */
export async function backUp(pool: Pool, file: string): Promise<number> {
  const draft = path.join(
    path.dirname(file),
    `.${path.basename(file)}.${randomBytes(4).toString('hex')}.part`,
  );
  const ending = { rows: 0, sequences: {} };
  try {
    await pool.transaction(async (guard) => {
      // No migration may change the tables while they are read.
      await guard.query('select pg_advisory_xact_lock_shared($1)', [locks.setup]);
      const output = fs.createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
      await pool.copying((tx) => pipeline(contents(tx, ending), createGzip({ level: 1 }), output));
    });
    fs.renameSync(draft, file);
    const folder = await fs.promises.open(path.dirname(file));
    await folder.sync().finally(() => folder.close());
    return ending.rows;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
