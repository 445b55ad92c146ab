import { padCode } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import { addDays, fiscalYearStart } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { findPayment, lockPayment, type Payment } from './register.js';
import { changeStatus, refuseIfForbidden } from './statuses.js';

const MOST_IN_RANGE = 10;

export type Cancellation = Pick<Payment, 'cancelReason' | 'cancelDocNo' | 'cancelDocSfx'>;

async function checkCancellation(
  { db, today }: Desk,
  agency: string,
  given: Cancellation,
): Promise<void> {
  const reasons = await db.query<{ code: string }>(
    `select distinct code from descriptors where table_id = 'PPCR' and agency in ('', $1)
       and active and daterange(start_date, end_date, '[]') @> $2::date order by 1`,
    [agency, today],
  );
  const codes = reasons.map(({ code }) => code);
  if (!codes.includes(given.cancelReason))
    refuse(`MUST BE ONE OF ${codes.join(', ')}`, 'cancelReason');
  if (!/^C[A-Z0-9]{7}$/.test(given.cancelDocNo)) {
    refuse('A CANCEL DOCUMENT NUMBER IS 8 CHARACTERS AND STARTS WITH C', 'cancelDocNo');
  }
  const claimed = await db.query(
    'insert into cancel_documents values ($1, $2, $3) on conflict do nothing returning 1',
    [agency, given.cancelDocNo, given.cancelDocSfx],
  );
  if (claimed.length === 0)
    refuse(`${given.cancelDocNo} ${given.cancelDocSfx} IS ALREADY USED`, 'cancelDocNo');
}

/** Cancels all of them at once, or none. The next cycle reverses their entries and frees their budget. */
export function cancelPayments(outer: Desk, numbers: string[], keyed: Cancellation): Promise<void> {
  const { cancelDocNo } = keyed;
  const cancelReason = padCode(keyed.cancelReason, 3);
  const cancelDocSfx = padCode(keyed.cancelDocSfx || '1', 3);
  const given = { cancelReason, cancelDocNo, cancelDocSfx };
  return atomically(outer, async (desk) => {
    const payments: Payment[] = [];
    for (const paymentNo of numbers.toSorted()) payments.push(await lockPayment(desk, paymentNo));
    for (const payment of payments) await refuseIfForbidden(desk.db, payment, 'C');
    for (const agency of new Set(payments.map((each) => each.agency))) {
      await checkCancellation(desk, agency, given);
    }
    for (const payment of payments) {
      const details = { paymentNo: payment.paymentNo, ...given };
      await changeStatus(desk, payment, 'C', { action: 'cancel payment', details });
      // It is filed under the number that has the lines.
      await desk.db.query(
        `insert into cancellations (payment_no, agency, doc_no, doc_sfx, reason, cancel_date, cancelled_by)
         values ($1, $2, $3, $4, $5, $6, $7)`,
        [
          payment.firstNo,
          payment.agency,
          cancelDocNo,
          cancelDocSfx,
          cancelReason,
          desk.today,
          desk.user.id,
        ],
      );
    }
  });
}

export async function paymentsInRange(desk: Desk, begin: string, end: string): Promise<Payment[]> {
  const count = Number(end) - Number(begin) + 1;
  if (count < 1) refuse('IS BEFORE THE BEGINNING NUMBER', 'endNo');
  if (count > MOST_IN_RANGE) {
    refuse(
      `A RANGE HOLDS AT MOST ${MOST_IN_RANGE} PAYMENTS: THE DIFFERENCE MAY NOT EXCEED 9`,
      'endNo',
    );
  }
  const payments: Payment[] = [];
  for (let each = 0; each < count; each++)
    payments.push(await findPayment(desk, String(Number(begin) + each)));
  return payments;
}

export interface DocumentId {
  agency: string;
  docNo: string;
  /** The fiscal year in which it posted. */
  year: number;
}

/** A condition on lines `l`, with its parameters, which are numbered from `first`. */
export async function ofDocument(
  { db, user }: Desk,
  { agency, docNo, year }: DocumentId,
  first = 1,
): Promise<[condition: string, parameters: string[]]> {
  authorize(user, 'inquire', agency);
  const { fiscalYearFirstMonth } = await loadSettings(db);
  const [start = '', next = ''] = [year, year + 1].map((each) =>
    fiscalYearStart(each, fiscalYearFirstMonth),
  );
  return [
    `l.agency = $${first} and l.doc_no = $${first + 1} and l.effective_date between $${first + 2} and $${first + 3}`,
    [agency, docNo, start, addDays(next, -1)],
  ];
}

/** The latest instrument of each payment of the document that has not already been undone. */
export async function paymentsOfDocument(desk: Desk, document: DocumentId): Promise<Payment[]> {
  const [condition, parameters] = await ofDocument(desk, document);
  const found = await desk.db.query<{ paymentNo: string }>(
    `with firsts as (select payment_no from lines l join payment_lines on line_id = l.id where ${condition})
     select payment_no from (
       select payment_no, status from payments where payment_no in (select * from firsts)
       union select payment_no, status from payments where original_no in (select * from firsts)) p
     where status not in ('D', 'R', 'C', 'L') order by 1`,
    parameters,
  );
  if (found.length === 0)
    refuse(`${document.docNo} HAS NO PAYMENT TO CANCEL IN THAT YEAR`, 'docNo');
  const payments: Payment[] = [];
  for (const { paymentNo } of found) payments.push(await findPayment(desk, paymentNo));
  return payments;
}

/** The documents that these payments pay, in order. */
export async function documentsPaidBy({ db }: Desk, payments: Payment[]): Promise<string[]> {
  const found = await db.query<{ docNo: string }>(
    `select distinct doc_no from payment_lines join lines on id = line_id where payment_no = any ($1) order by 1`,
    [payments.map(({ firstNo }) => firstNo)],
  );
  return found.map(({ docNo }) => docNo);
}
