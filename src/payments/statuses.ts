import type { Database } from '../db/database.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { type Action, noticeWarrants } from './positive-pay.js';
import type { Medium, Payment, Status } from './register.js';

// Every change of a payment's status is made here. The table `status_changes` says which are
// allowed, and a trigger holds even this code to it.

export const statusNames: Record<Status, string> = {
  I: 'OUTSTANDING',
  P: 'PAID',
  S: 'STOPPED',
  C: 'CANCELED',
  D: 'DUPLICATED',
  E: 'EXPIRED',
  R: 'REWRITTEN',
  V: 'REVERSED',
  L: 'TAKEN BACK BY THE BANK',
};

const deeds: Record<Status, string> = { ...statusNames, I: 'MADE OUTSTANDING AGAIN' };

const mediumNames: Record<Medium, string> = {
  W: 'A WARRANT',
  A: 'AN ACH PAYMENT',
  T: 'A TRANSFER BETWEEN FUNDS',
  J: 'AN INTER-AGENCY PAYMENT',
};

/** The statuses whose entries the next cycle makes. */
const POSTED: Status[] = ['P', 'C', 'E', 'L'];

/** A duplicated warrant is already stopped at the bank. */
const NOTICES: Partial<Record<Status, Action>> = { S: 'S', I: 'L', C: 'V', R: 'V', E: 'V' };

export interface Move {
  paymentNo: string;
  date: PlainDate;
  /** The bank's reference or return code. */
  reference?: string;
}

const MOVE = `
  with moving as (
    select p.payment_no, p.status as was, m.date, coalesce(m.reference, '') as reference
    from json_to_recordset($1) as m ("paymentNo" text, date date, reference text)
    join payments p on p.payment_no = m."paymentNo"
    where (p.medium, p.status, $2::text) in (select * from status_changes)
    order by p.payment_no for no key update of p
  ), noted as (
    insert into payment_events (payment_no, was, status, date, user_id, reference, is_due)
    select payment_no, was, $2, date, $3, reference, $4 from moving
  )
  update payments p set status = $2 from moving m where p.payment_no = m.payment_no
  returning p.payment_no`;

/** Moves those that the table allows, and returns their numbers. The caller audits. */
export async function movePayments(
  { db, user }: Desk,
  to: Status,
  moves: Move[],
): Promise<string[]> {
  if (moves.length === 0) return [];
  const parameters = [JSON.stringify(moves), to, user.id, POSTED.includes(to)];
  const moved = await db.query<{ paymentNo: string }>(MOVE, parameters);
  const [numbers, action] = [moved.map(({ paymentNo }) => paymentNo), NOTICES[to]];
  if (action) await noticeWarrants(db, action, 'p.payment_no = any ($1)', [numbers]);
  return numbers;
}

export async function refuseIfForbidden(db: Database, payment: Payment, to: Status): Promise<void> {
  const { paymentNo, status, medium, replacedBy } = payment;
  const allowed = await db.query<{ was: Status }>(
    // Only the bank's file can show that an expired warrant was paid in time.
    "select was from status_changes where (medium, becomes) = ($1, $2) and was <> 'E' order by was",
    [medium, to],
  );
  if (allowed.some(({ was }) => was === status)) return;
  if (allowed.length === 0) {
    refuse(`PAYMENT ${paymentNo} IS ${mediumNames[medium]}, WHICH CANNOT BE ${deeds[to]}`);
  }
  const state = `${status === to ? 'ALREADY ' : ''}${statusNames[status]}${replacedBy ? ` AS ${replacedBy}` : ''}`;
  const needed = allowed.map(({ was }) => statusNames[was]).join(' OR ');
  const article = /^[AEIOU]/.test(needed) ? 'AN' : 'A';
  refuse(`PAYMENT ${paymentNo} IS ${state}; ONLY ${article} ${needed} PAYMENT CAN BE ${deeds[to]}`);
}

/** One user's change to a payment that they have locked. */
export async function changeStatus(
  desk: Desk,
  payment: Payment,
  to: Status,
  entry: { action: string; date?: PlainDate | null; details?: object },
): Promise<void> {
  const { paymentNo, agency, status } = payment;
  await refuseIfForbidden(desk.db, payment, to);
  await movePayments(desk, to, [{ paymentNo, date: entry.date ?? desk.today }]);
  await audit(desk, {
    action: entry.action,
    agency,
    subject: `payment ${paymentNo}`,
    before: { status },
    after: { ...entry.details, date: entry.date, status: to },
  });
}
