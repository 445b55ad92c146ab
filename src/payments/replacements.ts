import { loadSettings } from '../accounting/settings.js';
import { exclusively, locks } from '../db/locks.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import { addDays, type PlainDate } from '../values/date.js';
import { refuse, refuseUnlessClean } from '../values/refusal.js';
import { noticeWarrants } from './positive-pay.js';
import { findPayment, lockPayment, type Payment } from './register.js';
import { changeStatus, refuseIfForbidden } from './statuses.js';

export interface Replacement {
  /** R rewrites a warrant that is in hand. D duplicates one that is lost, and has been stopped. */
  kind: 'R' | 'D';
  /** Blank takes the next that is free. */
  newNo: string;
  issueDate: PlainDate | null;
}

const USED_NUMBERS = `
  select payment_no as number from payments where payment_no between $1::text and $2::text
  union all select warrant_no from lines where warrant_no <> '' and warrant_no between $1::text and $2::text`;

/** A replacement is numbered in the series that is kept for warrants written by hand. */
async function freeNumber({ db }: Desk, wanted: string): Promise<string> {
  const { firstManualWarrantNo: first, lastManualWarrantNo: last } = await loadSettings(db);
  const [highest] = await db.query<{ number: string | null }>(
    `select max(number) as number from (${USED_NUMBERS}) used`,
    wanted ? [wanted, wanted] : [first, last],
  );
  if (wanted && highest?.number) refuse(`WARRANT ${wanted} IS ALREADY USED`, 'newNo');
  const number = Number(wanted || Number(highest?.number ?? first) + 1);
  if (number < first || number > last)
    refuse(`MUST BE A MANUAL WARRANT NUMBER, FROM ${first} TO ${last}`, 'newNo');
  return String(number);
}

/** A date further ahead than this is more likely a slip than a wish. */
const MAX_DAYS_AHEAD = 30;

function checkIssueDate(
  { today }: Desk,
  date: PlainDate,
  replaced: Payment,
  accepted: string[],
): void {
  if (date < replaced.issueDate) refuse("IS BEFORE THE OLD WARRANT'S ISSUE DATE", 'newIssueDate');
  if (date > replaced.expiryDate) {
    refuse('IS AFTER THE EXPIRATION DATE, WHICH A REPLACEMENT KEEPS', 'newIssueDate');
  }
  if (date <= addDays(today, MAX_DAYS_AHEAD)) return;
  const message = `IS MORE THAN ${MAX_DAYS_AHEAD} DAYS AHEAD, AND THE WARRANT CANNOT BE CASHED BEFORE IT`;
  refuseUnlessClean([{ code: 'W14', field: 'newIssueDate', message, warning: true }], accepted);
}

/** The old warrant dies in the transaction that makes the new one. No entry is posted. */
export function replaceWarrant(
  outer: Desk,
  paymentNo: string,
  given: Replacement,
  accepted: string[] = [],
): Promise<Payment> {
  return exclusively(outer.db, locks.replacements, async (db) => {
    const desk = { ...outer, db };
    const old = await lockPayment(desk, paymentNo);
    if (given.kind === 'D' && old.status === 'I' && old.medium === 'W') {
      refuse(
        `WARRANT ${old.paymentNo} MUST BE STOPPED ON S047 BEFORE IT CAN BE DUPLICATED`,
        'kind',
      );
    }
    await refuseIfForbidden(db, old, given.kind);
    if (desk.today > old.expiryDate) refuse(`WARRANT ${old.paymentNo} IS PAST ITS EXPIRATION DATE`);
    const [newNo, issueDate] = [await freeNumber(desk, given.newNo), given.issueDate ?? desk.today];
    checkIssueDate(desk, issueDate, old, accepted);
    const details = { replacement: newNo, issueDate };
    await changeStatus(desk, old, given.kind, { action: 'replace warrant', details });
    await db.query(
      `insert into payments (payment_no, agency, status, vendor_no, vendor_sfx, payee_name, amount, issue_date,
         expiry_date, doc_no, fund, address, bank, replaces, original_no, replaced_as)
       select $2, agency, 'I', vendor_no, vendor_sfx, payee_name, amount, $3, expiry_date, doc_no, fund,
         address, bank, payment_no, $4, status
       from payments where payment_no = $1`,
      [old.paymentNo, newNo, issueDate, old.firstNo],
    );
    await noticeWarrants(db, 'I', 'p.payment_no = $1', [newNo]);
    return findPayment(desk, old.paymentNo);
  });
}

/** Possible only until the bank has been told of the replacement, or it has been printed. */
export function redateReplacement(
  outer: Desk,
  paymentNo: string,
  issueDate: PlainDate,
  accepted: string[],
): Promise<void> {
  return atomically(outer, async (desk) => {
    const { db } = desk;
    const old = await findPayment(desk, paymentNo);
    const replacement = await lockPayment(
      desk,
      old.replacedBy ?? refuse('IT HAS NOT BEEN REPLACED; ACTION A DOES THAT'),
    );
    const newNo = replacement.paymentNo;
    checkIssueDate(desk, issueDate, old, accepted);
    const files = await db.query<{ madeOn: PlainDate | null }>(
      `select made_on from bank_files where id in
         (select file_id from bank_notices where payment_no = $1 and action = 'I') for share`,
      [newNo],
    );
    const prints = await db.query('select from warrant_prints where payment_no = $1', [newNo]);
    if (replacement.status !== 'I' || prints.length > 0 || files.some(({ madeOn }) => madeOn)) {
      refuse(`${newNo} HAS BEEN PRINTED, SENT TO THE BANK OR CHANGED; REWRITE IT INSTEAD`);
    }
    await db.query('update payments set issue_date = $2 where payment_no = $1', [newNo, issueDate]);
    await audit(desk, {
      action: 'redate replacement',
      agency: old.agency,
      subject: `payment ${newNo}`,
      before: { issueDate: replacement.issueDate },
      after: { issueDate },
    });
  });
}
