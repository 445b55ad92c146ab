import type { Database } from './database.js';

const FIRST_AT = 1000;

/**
 * Autovacuum cannot see what an open transaction has added, so the planner goes on scanning a table
 * that it believes small. Tell this of each addition, and it has the table sampled as they double.
 */
export function growthOf(db: Database, sqlName: string): (added: number) => Promise<void> {
  let [total, due] = [0, FIRST_AT];
  return async (added) => {
    total += added;
    if (total < due) return;
    due = total * 2;
    await db.query(`analyze (skip_locked) ${sqlName}`);
  };
}
