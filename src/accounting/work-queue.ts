import { type Database, often } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { agenciesOf, atomically, authorize, type Desk, may, storedId } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { auditBatch, type Batch, BATCHES, lockBatch, type SeenBatch } from './batches.js';

export interface Return {
  returnedBy: string;
  note: string;
}

export type QueuedBatch = Batch & { returnedBy: string | null; note: string | null };

const RETURNED = 'batch_returns r where r.batch_id = b.id and r.version = b.version';

/** SQL for whether batch `b` is back with its authors. */
export const IS_RETURNED = `exists (select from ${RETURNED})`;

/**
 * Oldest first: the batches that this user could release as they stand, and those of their own
 * that have come back. One whose control totals disagree is still being keyed.
 */
export function listQueue(
  { db, user }: Desk,
  page: PageRequest,
): Promise<Positioned<QueuedBatch>[]> {
  authorize(user, 'inquire');
  const sql = `
    select b.*, (select returned_by from ${RETURNED}), (select note from ${RETURNED}) from (${BATCHES}) b
    where b.status in ('H', 'E') and ($1::text[] is null or b.agency = any ($1))
      and case when ${IS_RETURNED} then $2 = any (b.authors) or ($3 and not exists (select from users where id = any (b.authors) and active))
        else $4 and $2 <> all (b.authors) and greatest(b.approval_level, $5) >= b.required_level and b.computed_count + b.transaction_count > 0
          and (b.balanced or (coalesce(b.entered_count = b.computed_count, true) and coalesce(b.entered_amount = b.computed_amount, true))) end`;
  const parameters = [
    agenciesOf(user),
    user.id,
    may(user, 'key'),
    may(user, 'release'),
    user.approvalLevel,
  ];
  return readPage(db, { sql, parameters, order: ['id'] }, page);
}

export async function returnOf({ db }: Desk, { id }: SeenBatch): Promise<Return | undefined> {
  const [found] = await db.query<Return>(
    `select returned_by, note from batches b, ${RETURNED} and b.id = $1 and b.status in ('H', 'E')`,
    [id],
  );
  return found;
}

export type ReturnedBatch = Return & Pick<Batch, 'id' | 'version' | 'batchType' | 'batchNo'>;

/** The batches that are back with this user, the latest last. */
export const returnedTo = (db: Database, userId: string): Promise<ReturnedBatch[]> =>
  db.query(
    often(`select b.id, b.version, b.batch_type, b.batch_no, r.returned_by, r.note
     from batch_returns r join batches b on (b.id, b.version) = (r.batch_id, r.version)
     where b.status in ('H', 'E') and $1 = any (b.authors) order by b.id`),
    [storedId(userId)],
  );

/** Sends a batch back to those who keyed it. Any approval is withdrawn. */
export function returnBatch(outer: Desk, seen: SeenBatch, note: string): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockBatch(desk, seen, 'release');
    if (batch.status === 'R') refuse(`THE BATCH IS ALREADY RELEASED, BY ${batch.releasedBy}`);
    if (batch.authors.includes(desk.user.id)) refuse('THIS BATCH IS YOUR OWN; V OPENS IT');
    if (note === '') refuse('SAY WHAT THE CLERK SHOULD PUT RIGHT', 'note');
    await desk.db.query('update batches set approved_by = null, approval_level = 0 where id = $1', [
      batch.id,
    ]);
    await desk.db.query(
      'insert into batch_returns values ($1, $2, $3, $4) on conflict (batch_id) do update set version = $2, returned_by = $3, note = $4',
      [batch.id, batch.version, desk.user.id, note],
    );
    await auditBatch(desk, batch, 'return batch', { after: { note } });
  });
}

/** Puts a returned batch back in the queue, unchanged. */
export function resubmitBatch(outer: Desk, seen: SeenBatch): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockBatch(desk, seen, 'key');
    if (!(await returnOf(desk, batch))) refuse('THIS BATCH HAS NOT BEEN RETURNED');
    await desk.db.query('delete from batch_returns where batch_id = $1', [batch.id]);
    await desk.db.query('update batches set finished_version = version where id = $1', [batch.id]);
    await auditBatch(desk, batch, 'resubmit batch');
  });
}
