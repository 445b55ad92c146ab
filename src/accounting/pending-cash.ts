import { audit } from '../security/audit.js';
import {
  agenciesOf,
  atomically,
  authorize,
  authorizeDeletion,
  type Desk,
} from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { padCode } from './line.js';

export interface PendingKey {
  recordType: string;
  agency: string;
  batchDate: PlainDate | null;
  batchType: string;
  batchNo: string;
  seq: number | null;
  generation: number | null;
  effectiveDate: PlainDate | null;
}

export interface Pending extends PendingKey {
  id: number;
  transCode: string;
  reverse: string;
  amount: Amount;
  processDate: PlainDate;
  deletion: string;
}

const KEY =
  'record_type, agency, batch_date, batch_type, batch_no, seq, generation, effective_date';
const EARLIEST = '1900-01-01';

/** The first record at or after a key, in which a blank is the least. With an ID, the first after that record. */
export async function pendingFrom(
  { db, user }: Desk,
  key: PendingKey,
  afterId = 0,
): Promise<Pending | undefined> {
  authorize(user, 'inquire');
  const { recordType, agency, batchDate, batchType, batchNo, seq, generation, effectiveDate } = key;
  const [found] = await db.query<Pending>(
    `select * from pending_cash where purged_in is null and ($1::text[] is null or agency = any ($1))
       and (${KEY}, id) > ($2, $3, $4, $5, $6, $7, $8, $9, $10) order by ${KEY}, id limit 1`,
    [
      agenciesOf(user),
      recordType,
      agency,
      batchDate ?? EARLIEST,
      batchType,
      padCode(batchNo, 3),
      seq ?? 0,
      generation ?? 0,
      effectiveDate ?? EARLIEST,
      afterId,
    ],
  );
  return found;
}

/** Marks a record for the next cycle to remove, or takes the mark away. The ledger is not touched. */
export function markPending(outer: Desk, id: number, deletion: 'M' | ''): Promise<Pending> {
  return atomically(outer, async (desk) => {
    const [record] = await desk.db.query<Pending>(
      'select * from pending_cash where id = $1 and purged_in is null for update',
      [id],
    );
    if (!record) refuse('THE CYCLE HAS REMOVED THAT RECORD');
    const { agency, batchDate, batchType, batchNo, seq, transCode, amount } = record;
    authorize(desk.user, 'key', agency);
    authorizeDeletion(desk.user);
    if (record.deletion === deletion)
      refuse(
        deletion ? 'IT IS ALREADY DELETED; S SAVES IT' : 'IT HAS NOT BEEN DELETED',
        'function',
      );
    await desk.db.query('update pending_cash set deletion = $2 where id = $1', [id, deletion]);
    const subject = `pending cash ${agency} ${batchDate} ${batchType} ${batchNo} ${seq}`;
    await audit(desk, {
      action: deletion ? 'delete pending cash' : 'save pending cash',
      agency,
      subject,
      after: { transCode, amount },
    });
    return { ...record, deletion };
  });
}
