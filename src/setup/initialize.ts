import type { Database } from '../db/database.js';
import { exclusively, locks } from '../db/locks.js';
import { endOfMonth, type PlainDate } from '../values/date.js';
import { loadDemo } from './demo.js';
import { insertSeed, loadSeeds, readSeed, type SeedRow } from './seeds.js';

const REFERENCE_TABLES = [
  'profiles',
  'roles',
  'gl_accounts',
  'transaction_codes',
  'postings',
  'encumbrance_tolerances',
  'descriptor_tables',
  'descriptor_fields',
  'descriptors',
  'tax_years',
  'tax_brackets',
];

/** Fills a migrated, empty database, all or nothing. Returns false if it already holds books. */
export function initialize(pool: Database, isDemo: boolean, today: PlainDate): Promise<boolean> {
  return exclusively(pool, locks.setup, async (db) => {
    const created = await db.query(
      'insert into settings (is_demo, closed_through) values ($1, $2) on conflict do nothing returning 1',
      [isDemo, endOfMonth(today, -2)],
    );
    if (created.length === 0) return false;
    await loadSeeds(db, 'reference', REFERENCE_TABLES);
    if (isDemo) await loadDemo(db, today);
    return true;
  });
}

/** After a migration that asks for it, adds the reference rows that this release has gained. */
export function topUpReference(pool: Database): Promise<void> {
  return exclusively(pool, locks.setup, async (db) => {
    // A code that the office already has keeps its own postings, whatever the shipped one's are.
    const had = await db.query<SeedRow>('select profile, code from transaction_codes');
    const has = (profile?: string, code?: string): boolean =>
      had.some((each) => each.profile === profile && each.code === code);
    // Nor may a shipped code generate one that the office has made for something else.
    const codes = readSeed('reference/transaction_codes').filter(
      ({ profile, code, generated_code }) => !has(profile, code) && !has(profile, generated_code),
    );
    const isNew = (row: SeedRow): boolean =>
      codes.some(({ profile, code }) => profile === row.profile && code === row.code);
    for (const table of REFERENCE_TABLES) {
      const rows = readSeed(`reference/${table}`);
      await insertSeed(
        db,
        table,
        table === 'transaction_codes' || table === 'postings' ? rows.filter(isNew) : rows,
      );
    }
    await db.query('update settings set seeds_due = false');
  });
}
