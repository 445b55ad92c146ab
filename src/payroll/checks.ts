import { padCode } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import { readPage } from '../db/keyset.js';
import { exclusively, locks } from '../db/locks.js';
import type { Status } from '../payments/register.js';
import { movePayments, statusNames } from '../payments/statuses.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, authorizeDeletion, type Desk } from '../security/users.js';
import { type Amount, sum } from '../values/amount.js';
import { addDays, fiscalPeriod, fiscalYearStart, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import type { RunKey } from './run.js';

// Reconciling paychecks with the bank. They are warrants of the payment register, and clear like the rest.

const eventDate = (statuses: string): string =>
  `(select max(date) from payment_events e where e.payment_no = p.payment_no and e.status = p.status and p.status in (${statuses}))`;

/** Every check and deposit of net pay, of agency `$1`. "Cancelled", in these screens and listings, means cleared by the bank. */
export const PAYCHECKS = `(
  select p.payment_no, p.agency, p.bank, r.employee_no, r.run_no, p.payee_name, p.issue_date, p.amount, p.medium, p.is_manual, p.status,
    ${eventDate("'P'")} as cleared_on, ${eventDate("'C', 'D', 'R', 'E', 'L'")} as voided_on, archived_on,
    case when p.status = 'P' then 'CAN' when p.status in ('I', 'S', 'V') then 'ISS' else 'VOI' end as listing
  from pay_records r join pay_payments n on n.record_id = r.id join payment_lines paid using (line_id)
  join payments p on p.agency = $1 and coalesce(p.original_no, p.payment_no) = paid.payment_no
  left join archived_checks a on a.payment_no = p.payment_no
  where r.agency = $1)`;

export interface Check {
  paymentNo: string;
  status: Status;
  amount: Amount;
  issueDate: PlainDate;
  isManual: boolean;
  clearedOn: PlainDate | null;
  voidedOn: PlainDate | null;
}

export interface CheckSearch {
  agency: string;
  /** The list starts here. */
  from: string;
  listing: string;
}

export function listChecks(
  { db, user }: Desk,
  { agency, from, listing }: CheckSearch,
  page: PageRequest,
): Promise<Positioned<Check>[]> {
  authorize(user, 'payroll', agency);
  const sql = `select * from ${PAYCHECKS} c where medium = 'W' and archived_on is null and payment_no >= $2 and $3 in ('ALL', listing)`;
  return readPage(
    db,
    { sql, parameters: [agency, padCode(from, 9), listing], order: ['payment_no'] },
    page,
  );
}

export interface Cleared {
  count: number;
  amount: Amount;
  /** Those in the range that could not be, each with why. */
  exceptions: string[];
}

/** Clears, as of the statement's date, the outstanding checks in each range. `confirm` hears what that comes to, and may refuse. */
export function clearChecks(
  outer: Desk,
  agency: string,
  statementDate: PlainDate,
  ranges: [first: string, last: string][],
  confirm: (cleared: Cleared) => void,
): Promise<Cleared> {
  authorize(outer.user, 'pay', agency);
  if (statementDate > outer.today) refuse('CANNOT BE IN THE FUTURE', 'statementDate');
  return exclusively(outer.db, locks.redemption, async (db) => {
    const desk = { ...outer, db };
    const bounds = [0, 1].map((end) => ranges.map((range) => padCode(range[end] ?? '', 9)));
    const checks = await db.query<Check>(
      `select * from ${PAYCHECKS} c where medium = 'W'
         and exists (select from unnest($2::text[], $3::text[]) range (first, last) where payment_no between first and last) order by payment_no`,
      [agency, ...bounds],
    );
    const faultOf = ({ status, issueDate, isManual }: Check): string | false =>
      (status === 'P' && 'HAS ALREADY CLEARED') ||
      (status !== 'I' && `IS ${status === 'C' ? 'VOID' : statusNames[status]}`) ||
      (statementDate < issueDate && !isManual && 'WAS ISSUED AFTER THE STATEMENT');
    const clearing = checks.filter((check) => !faultOf(check));
    const empty = ranges.filter(
      (_, place) =>
        !checks.some(
          ({ paymentNo }) =>
            paymentNo >= (bounds[0]?.[place] ?? '') && paymentNo <= (bounds[1]?.[place] ?? ''),
        ),
    );
    const cleared = {
      count: clearing.length,
      amount: sum(clearing.map(({ amount }) => amount)),
      exceptions: [
        ...empty.map(
          ([first, last]) =>
            `NO PAYCHECK IS ${first === last ? `NUMBERED ${first}` : `FROM ${first} TO ${last}`}`,
        ),
        ...checks.flatMap((check) =>
          faultOf(check) ? `${check.paymentNo} ${faultOf(check)}` : [],
        ),
      ],
    };
    if (clearing.length === 0) return cleared;
    confirm(cleared);
    const moved = await movePayments(
      desk,
      'P',
      clearing.map(({ paymentNo }) => ({ paymentNo, date: statementDate })),
    );
    if (moved.length < clearing.length) refuse('ONE OF THEM HAS JUST CHANGED; PRESS ENTER AGAIN');
    await audit(
      desk,
      ...moved.map((paymentNo) => ({
        action: 'clear payment',
        agency,
        subject: `payment ${paymentNo}`,
        after: { status: 'P', date: statementDate },
      })),
    );
    return cleared;
  });
}

/** Takes the checks that cleared or were voided by a date off the listings. They stay in the register, and on listing ARC. */
export function archiveChecks(
  outer: Desk,
  agency: string,
  through: PlainDate,
  confirm: (count: number) => void,
): Promise<number> {
  return atomically(outer, async (desk) => {
    const { db, user, today } = desk;
    authorize(user, 'pay', agency);
    authorizeDeletion(user);
    const { closedThrough, fiscalYearFirstMonth: firstMonth } = await loadSettings(db);
    const openYear = fiscalPeriod(addDays(closedThrough, 1), firstMonth).year;
    if (through >= fiscalYearStart(openYear, firstMonth))
      refuse(`MUST BE IN A FISCAL YEAR THAT IS CLOSED, BEFORE ${openYear}`, 'through');
    const { length: count } = await db.query(
      `insert into archived_checks select payment_no, $3, $4 from ${PAYCHECKS} c where coalesce(cleared_on, voided_on) <= $2 on conflict do nothing returning 1`,
      [agency, through, today, user.id],
    );
    if (count === 0)
      refuse('NO CHECK THAT IS STILL LISTED HAD CLEARED OR BEEN VOIDED BY THEN', 'through');
    confirm(count);
    await audit(desk, {
      action: 'archive checks',
      agency,
      subject: `payroll ${agency}`,
      after: { through, count },
    });
    return count;
  });
}

/** The numbers of a run's checks that are outstanding, and how many of them have been printed before. */
export async function checksOfRun(
  { db, user }: Desk,
  { agency, runNo }: RunKey,
): Promise<{ numbers: string[]; reprints: number }> {
  authorize(user, 'payroll', agency);
  const checks = await db.query<{ paymentNo: string; isPrinted: boolean }>(
    `select payment_no, payment_no in (select payment_no from warrant_prints) as is_printed from ${PAYCHECKS} c
     where run_no = $2 and (medium, status) = ('W', 'I') and not is_manual order by 1`,
    [agency, runNo],
  );
  return {
    numbers: checks.map(({ paymentNo }) => paymentNo),
    reprints: checks.filter(({ isPrinted }) => isPrinted).length,
  };
}
