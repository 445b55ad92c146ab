import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Database } from '../db/database.js';
import { shippedPath } from '../values/shipped.js';

export type SeedRow = Record<string, string>;

export const readSeed = (name: string): SeedRow[] =>
  parse<SeedRow>(fs.readFileSync(shippedPath(`seeds/${name}.csv`)), { columns: true });

/**
 * Adds the rows, whose keys are column names, that the table lacks. A blank is null where that is
 * allowed, and lists are spaced.
 */
export async function insertSeed(db: Database, table: string, rows: SeedRow[]): Promise<void> {
  if (rows.length === 0) return;
  const columns = await db.query<{ name: string; type: string; required: boolean }>(
    `select attname as name, format_type(atttypid, null) as type, attnotnull as required
     from pg_attribute where attrelid = $1::regclass and attname = any ($2)`,
    [table, Object.keys(rows[0] ?? {})],
  );
  const values = columns.map(({ name, type, required }) => {
    const cell = `(seed ->> '${name}')`;
    if (type === 'text[]') return `string_to_array(${cell}, ' ')`;
    return `${required ? cell : `nullif(${cell}, '')`}::${type}`;
  });
  await db.query(
    `insert into ${table} (${columns.map(({ name }) => name).join()})
     select ${values.join()} from json_array_elements($1) seed on conflict do nothing`,
    [JSON.stringify(rows)],
  );
}

export async function loadSeeds(db: Database, folder: string, tables: string[]): Promise<void> {
  for (const table of tables) await insertSeed(db, table, readSeed(`${folder}/${table}`));
}
