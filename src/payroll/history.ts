import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk, worksIn } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import { pageOf, type PageRequest, type Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import type { Wages } from './gross-to-net.js';
import { IS_TAX, type Item, ITEM_TITLE, RECORDS, type RecordType } from './records.js';

// Reading payroll history, and the little that may be edited on it.

export interface Note {
  serviceCredit: number;
  reason: string;
  periodEnd: PlainDate | null;
  /** The record's pay is no state's wages. */
  stateExempt: boolean;
}

export interface PayRecord extends Wages, Note {
  id: number;
  agency: string;
  employeeNo: string;
  name: string;
  type: RecordType;
  runNo: number | null;
  posted: boolean;
  refId: number | null;
  identity: string[] | null;
  /** The numbers of its checks and deposits. */
  payments: string;
}

/** Of record `r`. */
export const PAYMENT_NUMBERS = `coalesce((
  select string_agg(payment_no, ' ' order by payment_no) from pay_payments join payment_lines using (line_id) where record_id = coalesce(r.ref_id, r.id)), '')`;

export interface HistorySearch {
  agency: string;
  /** An employee's history, the latest first; or a run's records, by name. */
  employeeNo: string;
  runNo: number | null;
  year: number | null;
}

export function listRecords(
  { db, user }: Desk,
  { agency, employeeNo, runNo, year }: HistorySearch,
  page: PageRequest,
): Promise<Positioned<PayRecord>[]> {
  authorize(user, 'payroll', agency);
  const sql = `select *, ${PAYMENT_NUMBERS} as payments from ${RECORDS} r
    where agency = $1 and $2 in ('', employee_no) and coalesce(run_no = $3, $3 is null and posted) and coalesce(extract(year from pay_date) = $4, true)`;
  const sorting =
    runNo === null ? { order: ['pay_date', 'id'], descending: true } : { order: ['id'] };
  return readPage(db, { sql, parameters: [agency, employeeNo, runNo, year], ...sorting }, page);
}

export async function findRecord({ db, user }: Desk, id: number): Promise<PayRecord> {
  authorize(user, 'payroll');
  const [record] = await db.query<PayRecord>(
    `select *, ${PAYMENT_NUMBERS} as payments from ${RECORDS} r where id = $1`,
    [id],
  );
  return record && worksIn(user, record.agency)
    ? record
    : refuse(`RECORD ${id} IS NOT ON FILE`, 'id');
}

export async function listItems(
  desk: Desk,
  id: number,
  page: PageRequest,
): Promise<Positioned<Required<Item> & { title: string }>[]> {
  await findRecord(desk, id);
  const items = await desk.db.query<Required<Item> & { title: string }>(
    `select i.*, ${ITEM_TITLE} as title from record_items i join pay_records r on r.id = record_id where record_id = $1
     order by strpos('EFDBW', kind), not ${IS_TAX}, code, amount >= 0, account`,
    [id],
  );
  return pageOf(items, page);
}

/** The record itself never changes: a later note stands in front of it. Says if the note differs. */
export function noteRecord(outer: Desk, id: number, note: Note): Promise<boolean> {
  return atomically(outer, async (desk) => {
    const { agency, type, posted, serviceCredit, reason, periodEnd, stateExempt } =
      await findRecord(desk, id);
    const before = { serviceCredit, reason, periodEnd, stateExempt };
    if (Object.entries(before).every(([name, value]) => note[name as keyof Note] === value))
      return false;
    authorize(desk.user, 'pay', agency);
    if (!posted) refuse('THIS RECORD IS NOT HISTORY YET; CHANGE ITS RUN, AND CALCULATE THAT AGAIN');
    if (!['I', 'V', 'M'].includes(type))
      refuse(
        type === 'C'
          ? "A CONTROL RECORD FOLLOWS THE EMPLOYEE'S OWN, ON EMP"
          : `A RECORD OF TYPE ${type} IS CORRECTED BY ANOTHER, WITH THE OPPOSITE AMOUNTS`,
      );
    if (![0, type === 'V' ? -1 : 1].includes(note.serviceCredit))
      refuse(`MUST BE 0 OR ${type === 'V' ? -1 : 1}`, 'serviceCredit');
    await desk.db.query(
      'insert into pay_notes (record_id, service_credit, reason, period_end, state_exempt) values ($1, $2, $3, $4, $5)',
      [id, note.serviceCredit, note.reason, note.periodEnd, note.stateExempt],
    );
    await audit(desk, {
      action: 'edit pay record',
      agency,
      subject: `pay record ${id}`,
      before,
      after: note,
    });
    return true;
  });
}
