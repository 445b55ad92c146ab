import fs from 'node:fs';
import { pipeline as piped } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import {
  copyTarget,
  END_OF_TABLE,
  type Ending,
  FORMAT,
  type Heading,
  linesIn,
  storedTables,
  type TableHeading,
} from './backup.js';
import type { Copier, Database, Pool } from './database.js';
import { locks } from './locks.js';
import { applyMigrations, shippedMigrations } from './migrations.js';

const LONGEST_HEADING = 1 << 20;
const TABLE_END = `\n${END_OF_TABLE}\n`;

/** Takes a backup apart, holding no more than a chunk and a row. */
class Reader {
  private held = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  rows = 0;

  constructor(private readonly file: string) {
    const bytes = piped(
      fs.createReadStream(file),
      createGunzip({ chunkSize: 1 << 18 }),
      () => undefined,
    );
    this.chunks = bytes[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  damaged(why: string, cause?: unknown): Error {
    return new Error(
      `${this.file} is not a whole Greenbar backup (${why}). Nothing was restored; use another copy.`,
      { cause },
    );
  }

  /** False at the end, by when gzip has checked its sum. */
  async fill(): Promise<boolean> {
    const { value } = await this.chunks
      .next()
      .catch((error: Error) => Promise.reject(this.damaged(error.message, error)));
    if (value) this.held = Buffer.concat([this.held, value]);
    return value !== undefined;
  }

  /** The line's end is left in hand, so that the end of an empty table looks like any other. */
  async record<Shape>(): Promise<Partial<Shape>> {
    while (this.held.indexOf(10, 1) < 0)
      if (this.held.length > LONGEST_HEADING || !(await this.fill()))
        throw this.damaged('it ends too soon');
    const end = this.held.indexOf(10, 1);
    const text = this.held.subarray(0, end).toString();
    this.held = this.held.subarray(end);
    try {
      return Object(JSON.parse(text)) as Partial<Shape>;
    } catch (error) {
      throw this.damaged('a heading cannot be read', error);
    }
  }

  async *tableRows(): AsyncGenerator<Buffer> {
    for (;;) {
      const end = this.held.indexOf(TABLE_END);
      const last = end >= 0 ? end : this.held.lastIndexOf(10);
      const rows = this.held.subarray(1, last + 1);
      this.held = this.held.subarray(end >= 0 ? end + TABLE_END.length - 1 : last);
      this.rows += linesIn(rows);
      if (rows.length > 0) yield rows;
      if (end >= 0) return;
      if (!(await this.fill())) throw this.damaged('it ends too soon');
    }
  }
}

async function readHeading(reader: Reader): Promise<Heading> {
  const { format, version = 0, migrations = [], madeAt = '' } = await reader.record<Heading>();
  if (format !== FORMAT.format || migrations.length === 0)
    throw reader.damaged('it has no heading');
  const shipped = shippedMigrations();
  if (version > FORMAT.version || migrations.some((name, order) => name !== shipped[order]))
    throw new Error(
      'That backup was made by a newer Greenbar. Install that release to restore it.',
    );
  return { format, version, migrations, madeAt };
}

/** The guards are for new entries, and would take these for such. The foreign keys are proved once all is in. */
async function withoutGuards(
  tx: Database,
  tables: string[],
  work: () => Promise<void>,
): Promise<void> {
  const keys = await tx.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
       format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint where contype = 'f' and connamespace = current_schema()::regnamespace`,
  );
  for (const { drop } of keys) await tx.query(drop);
  for (const table of tables) await tx.query(`alter table ${table} disable trigger user`);
  await work();
  for (const table of tables) await tx.query(`alter table ${table} enable trigger user`);
  await tx.query(`analyze ${tables.join()}`);
  for (const { add } of keys) await tx.query(add);
}

async function load(tx: Copier, reader: Reader): Promise<void> {
  const tables = await storedTables(tx);
  const names = tables.map(({ table }) => pg.escapeIdentifier(table));
  await withoutGuards(tx, names, async () => {
    // Migrations put some rows in, which the backup has too.
    await tx.query(`truncate ${names.join()}`);
    const missing = new Set(tables.map(({ table }) => table));
    for (;;) {
      const {
        table,
        columns = [],
        rows,
        sequences = {},
      } = await reader.record<TableHeading & Ending>();
      if (table === undefined) {
        if (missing.size > 0 || rows !== reader.rows || (await reader.fill()))
          throw reader.damaged('its contents do not add up');
        await tx.query('select setval(quote_ident(key), value::bigint) from json_each_text($1)', [
          JSON.stringify(sequences),
        ]);
        return;
      }
      if (!missing.delete(table))
        throw new Error(
          `The backup has a table, ${JSON.stringify(table)}, that is not Greenbar's. Nothing was restored.`,
        );
      await pipeline(reader.tableRows(), tx.copyIn(copyTarget({ table, columns })));
    }
  });
}

/** Loads a backup into an empty database and migrates it, all or nothing. `approve` sees the result first, and may throw. */
export async function restore(
  pool: Pool,
  file: string,
  approve: (tx: Database) => Promise<void>,
): Promise<{ rows: number; madeAt: string }> {
  const reader = new Reader(file);
  const { migrations, madeAt } = await readHeading(reader);
  await pool.transaction(async (guard) => {
    await guard.query('select pg_advisory_xact_lock($1)', [locks.setup]);
    await pool.copying(async (tx) => {
      if ((await tx.query('select from pg_tables where schemaname = current_schema()')).length > 0)
        throw new Error(
          'That database is not empty. Restore into a new one, or a new --data folder.',
        );
      await applyMigrations(tx, migrations);
      await load(tx, reader);
      await applyMigrations(tx, shippedMigrations().slice(migrations.length));
      await approve(tx);
    });
  });
  return { rows: reader.rows, madeAt };
}
