import type { Database } from '../db/database.js';
import type { Medium, Status } from '../payments/register.js';
import { statusNames } from '../payments/statuses.js';

// What has become of the money that a record of history paid.

export interface Instrument {
  recordId: number;
  lineId: number;
  docNo: string;
  /** It waits to be paid, for the first time or after a return. */
  isOwed: boolean;
  isDeleted: boolean;
  /** The latest check or deposit, and the first of its chain of replacements. */
  paymentNo: string | null;
  firstNo: string | null;
  status: Status | null;
  medium: Medium | null;
}

export const instrumentsOf = (db: Database, recordIds: number[]): Promise<Instrument[]> =>
  db.query(
    `select record_id, n.line_id, l.doc_no, p.payment_no, paid.payment_no as first_no, p.status, p.medium,
       exists (select from payables where line_id = l.id) as is_owed, exists (select from deletions where line_id = l.id) as is_deleted
     from pay_payments n join lines l on l.id = n.line_id
     left join lateral (select * from payment_lines where line_id = l.id order by attempt desc limit 1) paid on true
     left join payments p on paid.payment_no in (p.payment_no, p.original_no) and p.status not in ('D', 'R')
     where record_id = any ($1) order by n.line_id`,
    [recordIds],
  );

export const isLiveCheck = ({ isOwed, medium, status }: Instrument): boolean =>
  !isOwed && medium === 'W' && status === 'I';

/** Why the money cannot be taken back, if it cannot. */
export function voidFault(instruments: Instrument[]): string | undefined {
  const gone = instruments.find(
    (each) => !each.isOwed && !each.isDeleted && each.status !== 'C' && !isLiveCheck(each),
  );
  if (!gone?.status) return undefined;
  if (gone.status === 'L')
    return `DEPOSIT ${gone.paymentNo} HAS COME BACK; THE CYCLE MUST POST THAT FIRST`;
  if (gone.medium === 'A')
    return `DEPOSIT ${gone.paymentNo} MUST FIRST BE REVERSED, AND THAT APPROVED, ON S047`;
  return `CHECK ${gone.paymentNo} IS ${statusNames[gone.status]}, AND ONLY AN OUTSTANDING ONE CAN BE VOIDED`;
}
