import { atomically, type Desk } from '../security/users.js';
import { formatDate, type PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { loadCalendar } from './banking-days.js';
import { lockPayment, type Payment, type Status } from './register.js';
import { changeStatus, refuseIfForbidden } from './statuses.js';

// The changes that are keyed on S047.

const REVERSAL_BANKING_DAYS = 5;

/** How long after it settles the vendor's bank may send a reversal back. */
const RETURN_BANKING_DAYS = 2;

const ELSEWHERE: Partial<Record<Status, string>> = {
  C: 'A PAYMENT IS CANCELED ON S044 OR S045',
  D: 'A DUPLICATE IS ISSUED ON S046',
  R: 'A WARRANT IS REWRITTEN ON S046',
  E: 'THE CYCLE EXPIRES A WARRANT, THE DAY AFTER ITS EXPIRATION DATE',
};

const ACTIONS: Partial<Record<Status, string>> = {
  S: 'stop payment',
  I: 'lift stop',
  P: 'clear payment',
  V: 'reverse payment',
  L: 'approve reversal',
};

async function checkReversal({ db, today }: Desk, { paymentNo }: Payment): Promise<void> {
  const entries = await db.query<{ kind: string; effectiveDate: PlainDate; isWritten: boolean }>(
    'select e.kind, effective_date, is_written from ach_entries e join bank_files on id = file_id where payment_no = $1',
    [paymentNo],
  );
  if (entries.some(({ kind }) => kind === 'reversal'))
    refuse('IT HAS BEEN REVERSED ONCE, AND THE BANK REFUSED');
  const sent =
    entries.find(({ isWritten }) => isWritten) ?? refuse('IT HAS NOT GONE TO THE BANK YET');
  const calendar = await loadCalendar(db);
  // The reversal must itself settle by then, which takes a day.
  if (calendar.after(today, 1) > calendar.after(sent.effectiveDate, REVERSAL_BANKING_DAYS)) {
    refuse(
      `IT IS TOO LATE: A REVERSAL MUST SETTLE WITHIN ${REVERSAL_BANKING_DAYS} BANKING DAYS OF THE PAYMENT`,
    );
  }
}

/** It opens the debt again, so it takes the bank's word, by way of a second person. */
async function checkApproval(
  { db, user, today }: Desk,
  { paymentNo, status }: Payment,
): Promise<void> {
  if (status !== 'V') refuse("ONLY A REVERSAL IS APPROVED HERE; A RETURN COMES IN THE BANK'S FILE");
  const [reversal] = await db.query<{ userId: string; settledOn: PlainDate | null }>(
    `select user_id, (select effective_date from ach_entries e join bank_files f on f.id = file_id
       where e.payment_no = $1 and e.kind = 'reversal' and is_written) as settled_on
     from payment_events where payment_no = $1 and status = 'V' order by id desc limit 1`,
    [paymentNo],
  );
  if (!reversal?.settledOn) refuse('THE REVERSAL HAS NOT GONE TO THE BANK YET');
  if (reversal.userId === user.id)
    refuse(`${user.id} REVERSED THIS PAYMENT; A SECOND PERSON MUST APPROVE THAT`);
  const last = (await loadCalendar(db)).after(reversal.settledOn, RETURN_BANKING_DAYS);
  if (today <= last)
    refuse(
      `THE VENDOR'S BANK MAY REFUSE THE REVERSAL UNTIL ${formatDate(last, 'MM/DD/YY')}; APPROVE IT AFTER THAT`,
    );
}

export interface StatusChange {
  paymentNo: string;
  status: Status;
  clearanceDate: PlainDate | null;
  stopDate: PlainDate | null;
}

export function maintainStatus(outer: Desk, given: StatusChange): Promise<void> {
  const { status: to, clearanceDate, stopDate } = given;
  return atomically(outer, async (desk) => {
    const payment = await lockPayment(desk, given.paymentNo);
    const action = ACTIONS[to] ?? refuse(ELSEWHERE[to] ?? 'REQUIRED', 'newStatus');
    await refuseIfForbidden(desk.db, payment, to);
    if (to === 'P' && payment.medium !== 'W') {
      refuse('ONLY A WARRANT IS CLEARED BY HAND; THE CYCLE SETTLES THE OTHERS');
    }
    if (to === 'P' && !clearanceDate) refuse('REQUIRED WITH STATUS P', 'clearanceDate');
    if (to === 'V') await checkReversal(desk, payment);
    if (to === 'L') await checkApproval(desk, payment);
    const [date, field] =
      to === 'P' ? [clearanceDate, 'clearanceDate'] : [to === 'S' ? stopDate : null, 'stopDate'];
    if (date && date > desk.today) refuse('CANNOT BE IN THE FUTURE', field);
    if (date && date < payment.issueDate && !payment.isManual)
      refuse('IS BEFORE THE ISSUE DATE', field);
    await changeStatus(desk, payment, to, { action, date });
  });
}
