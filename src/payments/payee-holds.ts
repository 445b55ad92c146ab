import { auditBatch, loadBatch } from '../accounting/batches.js';
import type { VendorKey } from '../accounting/vendors.js';
import { readPage } from '../db/keyset.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { keyOf } from '../values/text.js';

// A line keeps the payee that was approved. If the vendor's has changed by the time that it is to
// be paid, it waits until someone who neither keyed it nor made the change approves the new one.

/** Of payable `p`, its line `l` and its vendor `v`. */
const APPROVED_PAYEE =
  "coalesce(p.payee, array[l.payee_name, l.payee_name2, l.address, l.city, l.state, l.zip, l.zip_extension, ''])";

const RETIRED = '(RETIRED)';

const PRESENT_PAYEE = `array[v.name, v.name2, v.address, v.city, v.state, v.zip, v.zip_extension,
  case when v.active then '' else '${RETIRED}' end]`;

/** A manual warrant has already been written, a transfer between funds has no payee, and a one-time payee has no vendor. */
export const PAYEE_HAS_CHANGED = `(p.method <> 'M' and p.kind <> 'T' and v.name is not null and ${APPROVED_PAYEE} <> ${PRESENT_PAYEE})`;

const WITH_VENDOR = 'lines l left join vendors v using (vendor_no, vendor_sfx)';

export const HELD_LINES = `${WITH_VENDOR} join payables p on p.line_id = l.id where ${PAYEE_HAS_CHANGED}`;

export interface PayeeHold extends VendorKey {
  batchId: number;
  docNo: string;
  approved: string[];
  present: string[];
}

export type SeenHold = Omit<PayeeHold, 'approved'>;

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

const AUDITED_PAYEE = ['name', 'name2', 'address', 'city', 'state', 'zip', 'zipExtension'];

/** Everyone who has changed the payee since it was last as approved, by the audit trail. */
async function changersOf(
  { db }: Desk,
  { vendorNo, vendorSfx, approved }: PayeeHold,
): Promise<string[]> {
  type Values = Record<string, string | undefined> | null;
  const entries = await db.query<{ userId: string; before: Values; after: Values }>(
    `select user_id, before, after from audit where subject = $1 and subject not like 'batch %'
       and action in ('add vendor', 'change vendor') order by id desc`,
    [`vendor ${vendorNo} ${vendorSfx}`],
  );
  const payee = (values: Values): string =>
    keyOf(
      ...AUDITED_PAYEE.map((name) => values?.[name] ?? ''),
      values?.status === 'I' ? RETIRED : '',
    );
  const changes = entries.filter(({ before, after }) => payee(before) !== payee(after));
  const first = changes.findIndex(({ before }) => payee(before) === keyOf(...approved));
  return (first < 0 ? changes : changes.slice(0, first + 1)).map(({ userId }) => userId);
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
    if ((await changersOf(desk, hold)).includes(user.id) || batch.authors.includes(user.id)) {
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
