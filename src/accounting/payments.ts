import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk, worksIn } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { padCode, type SavedLine } from './line.js';

const statusNames = {
  I: 'OUTSTANDING',
  P: 'PAID',
  S: 'STOPPED',
  C: 'ALREADY CANCELED',
  D: 'DUPLICATED',
  E: 'EXPIRED',
  R: 'REWRITTEN',
  V: 'REVERSED',
  L: 'REVERSED',
};

export interface Payment {
  paymentNo: string;
  agency: string;
  status: keyof typeof statusNames;
  vendorNo: string;
  vendorSfx: string;
  payeeName: string;
  amount: Amount;
  issueDate: PlainDate;
  lineCount: number;
  documentAmount: Amount;
  cancelReason: string;
  cancelDocNo: string;
  cancelDocSfx: string;
  cancelDate: PlainDate | null;
}

export type Cancellation = Pick<
  Payment,
  'paymentNo' | 'cancelReason' | 'cancelDocNo' | 'cancelDocSfx'
>;

/** Another agency's payment is not found, rather than refused, so that nothing is learnt of it. */
export async function findPayment(desk: Desk, paymentNo: string): Promise<Payment> {
  authorize(desk.user, 'inquire');
  const [payment] = await desk.db.query<Payment>(
    `select p.*, totals.*, coalesce(c.reason, '') as cancel_reason, c.cancel_date,
       coalesce(c.doc_no, '') as cancel_doc_no, coalesce(c.doc_sfx, '') as cancel_doc_sfx
     from payments p left join cancellations c using (payment_no),
       lateral (select count(*) as line_count, sum(l.amount) as document_amount
                from payment_lines paid join lines l on l.id = paid.line_id
                where paid.payment_no = p.payment_no) totals
     where p.payment_no = $1`,
    [paymentNo],
  );
  if (payment && worksIn(desk.user, payment.agency)) return payment;
  return refuse(`PAYMENT ${paymentNo} NOT FOUND`, 'paymentNo');
}

export function paymentLines(
  { db }: Desk,
  payment: Payment,
  skip: number,
  limit: number,
): Promise<SavedLine[]> {
  return db.query<SavedLine>(
    `select l.* from payment_lines paid join lines l on l.id = paid.line_id
     where paid.payment_no = $1 order by l.doc_no, l.doc_sfx, l.id offset $2 limit $3`,
    [payment.paymentNo, skip, limit],
  );
}

async function checkCancellation(
  { db, today }: Desk,
  payment: Payment,
  given: Cancellation,
): Promise<void> {
  if (payment.status !== 'I') {
    const state = statusNames[payment.status];
    refuse(`PAYMENT ${payment.paymentNo} IS ${state}; ONLY AN OUTSTANDING PAYMENT CAN BE CANCELED`);
  }
  const reasons = await db.query<{ code: string }>(
    `select distinct code from descriptors where table_id = 'PPCR' and agency in ('', $1)
       and active and daterange(start_date, end_date, '[]') @> $2::date order by 1`,
    [payment.agency, today],
  );
  const codes = reasons.map(({ code }) => code);
  if (!codes.includes(given.cancelReason))
    refuse(`MUST BE ONE OF ${codes.join(', ')}`, 'cancelReason');
  if (!/^C[A-Z0-9]{7}$/.test(given.cancelDocNo)) {
    refuse('A CANCEL DOCUMENT NUMBER IS 8 CHARACTERS AND STARTS WITH C', 'cancelDocNo');
  }
}

/** Marks the payment cancelled at once. The next cycle reverses its entries and frees its budget. */
export function cancelPayment(outer: Desk, keyed: Cancellation): Promise<Payment> {
  const { paymentNo, cancelDocNo } = keyed;
  const cancelReason = padCode(keyed.cancelReason, 3);
  const cancelDocSfx = padCode(keyed.cancelDocSfx || '1', 3);
  const given = { paymentNo, cancelReason, cancelDocNo, cancelDocSfx };
  return atomically(outer, async (desk) => {
    const { db, user, today } = desk;
    authorize(user, 'cancel');
    await db.query('select from payments where payment_no = $1 for no key update', [paymentNo]);
    const payment = await findPayment(desk, paymentNo);
    await checkCancellation(desk, payment, given);
    const recorded = await db.query(
      `insert into cancellations (payment_no, agency, doc_no, doc_sfx, reason, cancel_date, cancelled_by)
       values ($1, $2, $3, $4, $5, $6, $7) on conflict do nothing returning payment_no`,
      [paymentNo, payment.agency, cancelDocNo, cancelDocSfx, cancelReason, today, user.id],
    );
    if (recorded.length === 0)
      refuse(`${cancelDocNo} ${cancelDocSfx} IS ALREADY USED`, 'cancelDocNo');
    await db.query("update payments set status = 'C' where payment_no = $1", [paymentNo]);
    await audit(desk, {
      action: 'cancel payment',
      agency: payment.agency,
      subject: `payment ${paymentNo}`,
      before: { status: payment.status },
      after: { ...given, status: 'C' },
    });
    return findPayment(desk, paymentNo);
  });
}
