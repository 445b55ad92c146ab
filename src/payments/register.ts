import type { SavedLine } from '../accounting/line.js';
import { agenciesOf, authorize, type Desk, worksIn } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';

export type Status = 'I' | 'P' | 'S' | 'C' | 'D' | 'R' | 'E' | 'V' | 'L';

/** A warrant, an ACH deposit, a transfer between funds, or a payment to another agency. */
export type Medium = 'W' | 'A' | 'T' | 'J';

export interface Payment {
  paymentNo: string;
  agency: string;
  status: Status;
  medium: Medium;
  bank: string;
  isManual: boolean;
  vendorNo: string;
  /** The profile of its agency. */
  profile: string;
  vendorSfx: string;
  payeeName: string;
  docNo: string;
  amount: Amount;
  issueDate: PlainDate;
  expiryDate: PlainDate;
  /** The first of its chain of replacements, which has the lines. It may be this one. */
  firstNo: string;
  replaces: string | null;
  replacedAs: 'R' | 'D' | null;
  replacedBy: string | null;
  lineCount: number;
  documentAmount: Amount;
  statusDate: PlainDate | null;
  stopDate: PlainDate | null;
  clearanceDate: PlainDate | null;
  /** When its redemption posted, if it has. */
  redeemedOn: PlainDate | null;
  cancelReason: string;
  cancelDocNo: string;
  cancelDocSfx: string;
  cancelDate: PlainDate | null;
}

/** Of payment `p`. */
export const FIRST_NO = 'coalesce(p.original_no, p.payment_no)';

const latestEvent = (column: string, condition: string): string => `
  (select ${column} from payment_events e where e.payment_no = p.payment_no and ${condition} order by id desc limit 1)`;

const PAYMENTS = `
  select p.*, (select profile from agencies where code = p.agency), ${FIRST_NO} as first_no, totals.*, coalesce(c.reason, '') as cancel_reason, c.cancel_date,
    coalesce(c.doc_no, '') as cancel_doc_no, coalesce(c.doc_sfx, '') as cancel_doc_sfx,
    (select payment_no from payments n where n.replaces = p.payment_no) as replaced_by,
    ${latestEvent('date', 'true')} as status_date,
    ${latestEvent('date', "e.status = 'S' and p.status in ('S', 'D', 'E')")} as stop_date,
    ${latestEvent('date', "e.status = 'P'")} as clearance_date,
    ${latestEvent('posted_on', "e.status = 'P'")} as redeemed_on
  from payments p left join cancellations c on c.payment_no = ${FIRST_NO} and p.status = 'C',
    lateral (select count(*) as line_count, sum(l.amount) as document_amount
      from payment_lines paid join lines l on l.id = paid.line_id
      where paid.payment_no = ${FIRST_NO}) totals`;

/** Another agency's payment is not found, rather than refused, so that nothing is learnt of it. */
export async function findPayment(desk: Desk, paymentNo: string): Promise<Payment> {
  authorize(desk.user, 'inquire');
  const [payment] = await desk.db.query<Payment>(`${PAYMENTS} where p.payment_no = $1`, [
    paymentNo.padStart(9, '0'),
  ]);
  if (payment && worksIn(desk.user, payment.agency)) return payment;
  return refuse(`PAYMENT ${paymentNo} NOT FOUND`, 'paymentNo');
}

/** The first, of those that the user may see, whose number is higher. */
export async function nextPayment(desk: Desk, after: string): Promise<Payment> {
  const [next] = await desk.db.query<{ paymentNo: string }>(
    `select payment_no from payments where payment_no > $1 and ($2::text[] is null or agency = any ($2))
     order by payment_no limit 1`,
    [after && after.padStart(9, '0'), agenciesOf(desk.user)],
  );
  return next ? findPayment(desk, next.paymentNo) : refuse('A08 END OF LOGICAL FILE', 'paymentNo');
}

/** For a change, inside its transaction. */
export async function lockPayment(desk: Desk, paymentNo: string): Promise<Payment> {
  authorize(desk.user, 'cancel');
  await desk.db.query('select from payments where payment_no = $1 for no key update', [
    paymentNo.padStart(9, '0'),
  ]);
  return findPayment(desk, paymentNo);
}

/** A credit has `reverse` R and a negative `signedAmount`. */
export function paymentLines(
  { db }: Desk,
  { firstNo }: Payment,
  skip: number,
  limit: number,
): Promise<(SavedLine & { signedAmount: Amount })[]> {
  return db.query(
    `select l.*, paid.sign * l.amount as signed_amount, case when paid.sign < 0 then 'R' else '' end as reverse
     from payment_lines paid join lines l on l.id = paid.line_id
     where paid.payment_no = $1 order by l.doc_no, l.doc_sfx, l.id offset $2 limit $3`,
    [firstNo, skip, limit],
  );
}
