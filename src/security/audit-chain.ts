import { type Database, onlyRow } from '../db/database.js';
import { exclusively, locks } from '../db/locks.js';

// Each link's hash covers one audit entry and the link before, so that none can change or go unseen.

const LINKS_AT_ONCE = 5000;

export async function chainAudit(pool: Database): Promise<void> {
  while ((await pool.query('select from audit_unchained limit 1')).length > 0) {
    const { taken } = await exclusively(pool, locks.auditChain, (db) =>
      onlyRow<{ taken: number }>(db, 'select chain_audit($1) as taken', [LINKS_AT_ONCE]),
    );
    if (taken < LINKS_AT_ONCE) return;
  }
}

/** A row for each place where the chain and the audit trail disagree. */
export const BROKEN_LINKS = `
  select difference from (
    select audit_id, format(case when a.id is null then 'entry %s has been removed'
      else 'entry %s has been changed, or the one before it removed' end, audit_id) as difference
    from (select *, lag(hash, 1, '') over (order by position) as previous from audit_chain) link
    left join audit a on a.id = audit_id where a.id is null or hash <> audit_hash(previous, a)
    union all
    select id, format('entry %s is not in the chain', id) from audit a
    where not exists (select from audit_chain where audit_id = a.id)
      and not exists (select from audit_unchained where audit_id = a.id)) faults
  order by audit_id`;

const MARK = "position || '-' || left(encode(hash, 'hex'), 32)";

/** Names the chain as it stands. Kept outside the database, it shows later that none was rewritten. */
export async function chainMark(db: Database): Promise<string> {
  const [last] = await db.query<{ mark: string }>(
    `select ${MARK} as mark from audit_chain order by position desc limit 1`,
  );
  return last?.mark ?? '0';
}

export async function chainHolds(db: Database, mark: string): Promise<boolean> {
  const position = /^(\d{1,15})-/.exec(mark)?.[1] ?? 0;
  const found = await db.query(`select from audit_chain where position = $1 and ${MARK} = $2`, [
    position,
    mark,
  ]);
  return found.length > 0;
}
