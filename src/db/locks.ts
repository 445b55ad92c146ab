import type { Database } from './database.js';

/** Every advisory lock that Greenbar takes, so that no two share a number. */
export const locks = {
  embeddedServer: 0x6772_0001,
  setup: 0x6772_0002,
  cycle: 0x6772_0003,
  closing: 0x6772_0004,
  auditChain: 0x6772_0005,
  replacements: 0x6772_0006,
  bankFiles: 0x6772_0007,
  redemption: 0x6772_0008,
  cycleStart: 0x6772_0009,
  /** With a cycle's number, held by its connection for as long as it runs. */
  cycleAlive: 0x6772_000a,
  /** With a hash of its key, since one that is being added has no row to lock. */
  openItem: 0x6772_000b,
};

/** SQL for the numbers of the cycles that are running. */
export const RUNNING_CYCLES = `
  select objid::bigint from pg_locks where locktype = 'advisory' and classid = ${locks.cycleAlive} and objsubid = 2
    and database = (select oid from pg_database where datname = current_database())`;

/** Runs `work` in a transaction that no other holder of the lock overlaps. */
export function exclusively<Result>(
  db: Database,
  lock: number,
  work: (tx: Database) => Promise<Result>,
): Promise<Result> {
  return db.transaction(async (tx) => {
    await tx.query('select pg_advisory_xact_lock($1)', [lock]);
    return work(tx);
  });
}
