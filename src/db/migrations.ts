import fs from 'node:fs';
import path from 'node:path';
import type { Knex } from 'knex';
import pg from 'pg';
import { shippedPath } from '../values/shipped.js';
import { type Connection, type Database, onlyRow } from './database.js';
import { exclusively, locks } from './locks.js';

const FOLDER = shippedPath('migrations');

export const shippedMigrations = (): string[] =>
  fs
    .readdirSync(FOLDER)
    .filter((name) => name.endsWith('.sql'))
    .sort();

const sqlOf = (name: string): string => fs.readFileSync(path.join(FOLDER, name), 'utf8');

const sqlFiles: Knex.MigrationSource<string> = {
  getMigrations: () => Promise.resolve(shippedMigrations()),
  getMigrationName: (name) => name,
  getMigration: (name) =>
    Promise.resolve({
      up: (knex) => knex.raw(sqlOf(name)),
      down: () => Promise.reject(new Error('Migrations only go forward. Restore a backup.')),
    }),
};

export async function appliedMigrations(db: Database): Promise<string[]> {
  const { exists } = await onlyRow<{ exists: boolean }>(
    db,
    "select to_regclass('knex_migrations') is not null as exists",
  );
  const rows = exists ? await db.query<{ name: string }>('select name from knex_migrations') : [];
  return rows.map(({ name }) => name);
}

/** Applies migrations inside the caller's transaction, which knex cannot join, and records them as knex does. */
export async function applyMigrations(tx: Database, names: string[]): Promise<void> {
  await tx.query(
    'create table if not exists knex_migrations (id serial primary key, name varchar(255), batch integer, migration_time timestamptz)',
  );
  for (const name of names) {
    await tx.query(`do ${pg.escapeLiteral(`begin execute ${pg.escapeLiteral(sqlOf(name))}; end`)}`);
    await tx.query(
      'insert into knex_migrations (name, batch, migration_time) values ($1, 1, now())',
      [name],
    );
  }
}

/** Brings the schema up to this release, all or nothing. */
export async function migrate(db: Database, connection: Connection): Promise<void> {
  const [applied, shipped] = [await appliedMigrations(db), shippedMigrations()];
  if (applied.some((name) => !shipped.includes(name))) {
    throw new Error('This database belongs to a newer Greenbar. Install that release to open it.');
  }
  if (applied.length === shipped.length) return;
  // Loaded only here: it would add a tenth of a second to every command.
  const { default: knex } = await import('knex');
  await exclusively(db, locks.setup, async () => {
    const migrator = knex({ client: 'pg', connection: connection as Knex.PgConnectionConfig });
    try {
      await migrator.migrate.latest({ migrationSource: sqlFiles });
    } finally {
      await migrator.destroy();
    }
  });
}
