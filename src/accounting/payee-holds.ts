import { readPage } from '../db/keyset.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { auditBatch, loadBatch } from './batches.js';
import type { VendorKey } from './vendors.js';

// A line keeps the payee that was approved. If the vendor's has changed by the time that it is to
// be paid, it waits until someone who neither keyed it nor made the change approves the new one.

/** Of payable `p`, its line `l` and its vendor `v`. */
const APPROVED_PAYEE =
  "coalesce(p.payee, array[l.payee_name, l.payee_name2, l.address, l.city, l.state, l.zip, l.zip_extension, ''])";

const PRESENT_PAYEE = `array[v.name, v.name2, v.address, v.city, v.state, v.zip, v.zip_extension,
  case when v.active then '' else '(RETIRED)' end]`;

/** A manual warrant has already been written, and a one-time payee has no vendor. */
export const PAYEE_HAS_CHANGED = `(l.disbursement_method <> 'M' and v.name is not null and ${APPROVED_PAYEE} <> ${PRESENT_PAYEE})`;

export const WITH_VENDOR = 'lines l left join vendors v using (vendor_no, vendor_sfx)';

export const HELD_LINES = `${WITH_VENDOR} join payables p on p.line_id = l.id where ${PAYEE_HAS_CHANGED}`;

export interface PayeeHold extends VendorKey {
  batchId: number;
  docNo: string;
  approved: string[];
  present: string[];
  changedBy: string | null;
}

export type SeenHold = Omit<PayeeHold, 'approved' | 'changedBy'>;

const HOLDS = `
  select l.agency, l.batch_id, l.doc_no, vendor_no, vendor_sfx, sum(l.amount) as amount,
    min(${APPROVED_PAYEE}) as approved, min(${PRESENT_PAYEE}) as present, min(v.payee_changed_by) as changed_by
  from ${HELD_LINES} group by 1, 2, 3, 4, 5`;

export function listPayeeHolds(
  { db, user }: Desk,
  { agency }: { agency: string },
  page: PageRequest,
): Promise<Positioned<PayeeHold>[]> {
  authorize(user, 'inquire', agency);
  const sql = `select * from (${HOLDS}) h where $1 in ('', agency)`;
  return readPage(
    db,
    { sql, parameters: [agency], order: ['batch_id', 'doc_no', 'vendor_no', 'vendor_sfx'] },
    page,
  );
}

export function releaseHold(
  outer: Desk,
  { batchId, docNo, vendorNo, vendorSfx, present }: SeenHold,
): Promise<void> {
  return atomically(outer, async (desk) => {
    const { db, user } = desk;
    const batch = await loadBatch(desk, batchId);
    authorize(user, 'release', batch.agency);
    const [key, where] = [
      [batchId, docNo, vendorNo, vendorSfx],
      '(batch_id, doc_no, vendor_no, vendor_sfx) = ($1, $2, $3, $4)',
    ];
    const [hold] = await db.query<PayeeHold>(
      `select * from (${HOLDS}) h where ${where} and present = $5`,
      [...key, present],
    );
    if (!hold)
      refuse('THE PAYEE HAS CHANGED AGAIN, OR IS ALREADY RELEASED; PRESS CLEAR AND LOOK AGAIN');
    if (hold.changedBy === user.id || batch.authors.includes(user.id)) {
      refuse(
        `${user.id} KEYED THIS VOUCHER OR CHANGED ITS VENDOR; A SECOND PERSON MUST RELEASE IT`,
      );
    }
    await db.query(
      `update payables set payee = $5 where line_id in (select id from lines where ${where})`,
      [...key, present],
    );
    const [before, after] = [
      { docNo, payee: hold.approved.filter(Boolean) },
      { docNo, payee: present.filter(Boolean) },
    ];
    await auditBatch(desk, batch, 'release to new payee', { before, after });
  });
}
