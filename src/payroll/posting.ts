import { type Batch, batchName } from '../accounting/batches.js';
import { type Database, onlyRow } from '../db/database.js';
import { growthOf } from '../db/statistics.js';
import { dropPayables } from '../payments/payables.js';
import { movePayments } from '../payments/statuses.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import type { Finding } from '../values/refusal.js';
import { type Instrument, instrumentsOf, isLiveCheck, voidFault } from './instruments.js';
import { postRecords } from './records.js';

// What the cycle does for a run, in the transaction that posts its batch.

const OF_BATCH = '(r.agency, r.run_no) = (select agency, run_no from pay_runs where batch_id = $1)';
const VOID_REASON = '006';

/** Those of the records that the batch voids. They stay locked, so that no check clears meanwhile. */
async function instrumentsToVoid(db: Database, batchId: number): Promise<Instrument[]> {
  const voids = await db.query<{ refId: number }>(
    `select ref_id from pay_records r where ${OF_BATCH} and type = 'V'`,
    [batchId],
  );
  if (voids.length === 0) return [];
  const ids = voids.map(({ refId }) => refId);
  const numbers = (await instrumentsOf(db, ids)).map(({ paymentNo }) => paymentNo);
  await db.query(
    'select from payments where payment_no = any ($1) order by payment_no for no key update',
    [numbers],
  );
  return instrumentsOf(db, ids);
}

/** What stops each of these batches from posting, if anything has come to since its release. */
export async function objectionsTo(db: Database, batches: Batch[]): Promise<Map<number, Finding>> {
  const objections = new Map<number, Finding>();
  for (const { id } of batches) {
    const message = voidFault(await instrumentsToVoid(db, id));
    if (message) objections.set(id, { code: 'E70', field: 'amount', message });
  }
  return objections;
}

/** The records become history, the deposits get their accounts, and what is void is cancelled or no longer owed. */
export async function postRun(desk: Desk, batch: Batch): Promise<void> {
  const { db, today } = desk;
  const instruments = await instrumentsToVoid(db, batch.id);
  await postRecords(db, OF_BATCH, [batch.id]);
  const { count } = await onlyRow<{ count: number }>(
    db,
    `select count(*) as count from pay_records r where ${OF_BATCH}`,
    [batch.id],
  );
  for (const table of ['pay_records', 'pay_items']) await growthOf(db, table)(count);
  await db.query(
    `update payables p set account = n.account from pay_payments n join lines l on l.id = n.line_id
     where l.batch_id = $1 and p.line_id = n.line_id and n.account is not null`,
    [batch.id],
  );
  await dropPayables(
    db,
    instruments.flatMap(({ isOwed, lineId }) => (isOwed ? lineId : [])),
    batch.releasedBy ?? '',
    today,
  );
  for (const { paymentNo, firstNo, docNo } of instruments.filter(isLiveCheck)) {
    await movePayments(desk, 'C', [{ paymentNo: paymentNo ?? '', date: today }]);
    await db.query(
      `insert into cancellations (payment_no, agency, doc_no, doc_sfx, reason, cancel_date, cancelled_by) values ($1, $2, $3, '001', $4, $5, $6)`,
      [firstNo, batch.agency, docNo, VOID_REASON, today, batch.releasedBy],
    );
    await audit(desk, {
      action: 'cancel payment',
      agency: batch.agency,
      subject: `payment ${paymentNo}`,
      after: { status: 'C', batch: batchName(batch) },
    });
  }
}
