import { readPage } from '../db/keyset.js';
import { exclusively, locks } from '../db/locks.js';
import { audit } from '../security/audit.js';
import {
  agenciesOf,
  atomically,
  authorize,
  authorizeDeletion,
  type Desk,
} from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import type { Payment } from './register.js';
import { type Move, movePayments } from './statuses.js';

/** A warrant that the bank says it has paid. */
export interface Item {
  paymentNo: string;
  amount: Amount;
  clearDate: PlainDate;
  bankRef: string;
}

export const redemptionErrors = {
  L10: 'WRNT NOT ON FILE',
  L11: 'WRNT AMTS NOT EQUAL',
  L12: 'WRNT IS STOPPED',
  L13: 'WRNT IS CANCELED',
  L14: 'WRNT ALREADY PAID',
  L15: 'WRNT HAS EXPIRED',
  L16: 'WRNT WAS REPLACED',
  L17: 'PAID BEFORE ISSUE',
};

export type ErrorCode = keyof typeof redemptionErrors;

const BY_STATUS: Record<string, ErrorCode> = {
  S: 'L12',
  C: 'L13',
  P: 'L14',
  E: 'L15',
  D: 'L16',
  R: 'L16',
};

/** Of a warrant `p` that has expired unstopped, and posted as such: the last day on which the bank could pay it. */
const GOOD_THROUGH = `(select p.expiry_date from payment_events e
  where e.payment_no = p.payment_no and (e.was, e.status, p.status) = ('I', 'E', 'E') and not e.is_due)`;

type Warrant = Pick<Payment, 'paymentNo' | 'status' | 'amount' | 'issueDate' | 'isManual'> & {
  cleared: Omit<Item, 'amount' | 'paymentNo'> | null;
  goodThrough: PlainDate | null;
};

type Filed = Item & { seq: number; code: ErrorCode };

function faultOf(item: Item, warrant?: Warrant): ErrorCode | undefined {
  if (!warrant) return 'L10';
  const wasInTime = warrant.status === 'E' && item.clearDate <= (warrant.goodThrough ?? '');
  if (warrant.status !== 'I' && !wasInTime) return BY_STATUS[warrant.status];
  if (!warrant.amount.eq(item.amount)) return 'L11';
  return item.clearDate < warrant.issueDate && !warrant.isManual ? 'L17' : undefined;
}

const isSame = (one: Item, other: Item): boolean =>
  one.amount.eq(other.amount) && one.clearDate === other.clearDate && one.bankRef === other.bankRef;

/** What became of an item that did not clear. A repeat is one that has been seen before. */
export type Outcome = { code: ErrorCode; isRepeat: boolean } | undefined;

/** Marks each warrant paid, or files the item as an error. The next cycle posts the entries. */
export function redeem(outer: Desk, items: Item[]): Promise<Outcome[]> {
  authorize(outer.user, 'cancel');
  if (outer.user.agency !== null) refuse("THE BANK'S FILES ARE FOR A USER OF ALL AGENCIES");
  return exclusively(outer.db, locks.redemption, async (db) => {
    const numbers = items.map(({ paymentNo }) => paymentNo);
    const found = await db.query<Warrant>(
      `select payment_no, status, amount, issue_date, is_manual, ${GOOD_THROUGH} as good_through,
         (select json_build_object('clearDate', date, 'bankRef', reference) from payment_events e
          where e.payment_no = p.payment_no and e.status = 'P') as cleared
       from payments p where payment_no = any ($1) and medium = 'W' order by payment_no for no key update`,
      [numbers],
    );
    const warrants = new Map(found.map((each) => [each.paymentNo, each]));
    const onFile = await db.query<Filed>(
      'select * from redemption_errors where payment_no = any ($1)',
      [numbers],
    );
    const errors = groupBy(onFile, ({ paymentNo }) => paymentNo);
    const [moves, filed] = [[] as Move[], [] as Filed[]];

    const outcomes = items.map((item): Outcome => {
      const { paymentNo, clearDate, bankRef } = item;
      const [warrant, earlier = []] = [warrants.get(paymentNo), errors.get(paymentNo)];
      const code = faultOf(item, warrant);
      if (!code) {
        Object.assign(warrant ?? {}, { status: 'P', cleared: item });
        moves.push({ paymentNo, date: clearDate, reference: bankRef });
        return undefined;
      }
      const seen = [
        ...earlier,
        ...(warrant?.cleared ? [{ ...warrant.cleared, paymentNo, amount: warrant.amount }] : []),
      ];
      const isRepeat = seen.some((other) => isSame(item, other));
      const error = {
        ...item,
        code,
        seq: isRepeat ? Math.max(0, ...earlier.map(({ seq }) => seq)) + 1 : 0,
      };
      errors.set(paymentNo, [...earlier, error]);
      filed.push(error);
      return { code, isRepeat };
    });
    await movePayments({ ...outer, db }, 'P', moves);
    await db.query(
      `insert into redemption_errors (payment_no, seq, amount, bank_ref, clear_date, code, create_date)
       select *, $2 from json_to_recordset($1) as given ("paymentNo" text, seq integer, amount numeric,
         "bankRef" text, "clearDate" date, code text)`,
      [JSON.stringify(filed), outer.today],
    );
    return outcomes;
  });
}

export interface ErrorSearch {
  repeats: boolean;
  /** The list starts here. */
  paymentNo: string;
  seq: number | null;
}

export type RedemptionError = Filed & { id: number; isDeleted: boolean };

/** An item that matches no warrant is seen only by a user of all agencies. */
const SEEN = `($1::text[] is null or exists
  (select from payments p where p.payment_no = e.payment_no and p.agency = any ($1)))`;

export function listRedemptionErrors(
  { db, user }: Desk,
  { repeats, paymentNo, seq }: ErrorSearch,
  page: PageRequest,
): Promise<Positioned<RedemptionError>[]> {
  authorize(user, 'inquire');
  const sql = `select * from redemption_errors e where ${SEEN} and (seq > 0) = $2 and (payment_no, seq) >= ($3, $4)`;
  const parameters = [agenciesOf(user), repeats, paymentNo, seq ?? 0];
  return readPage(db, { sql, parameters, order: ['payment_no', 'seq', 'id'] }, page);
}

/** The next cycle removes those that are flagged. */
export function flagErrors(
  outer: Desk,
  flags: { id: number; isDeleted: boolean }[],
): Promise<void> {
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'cancel');
    authorizeDeletion(desk.user);
    for (const { id, isDeleted } of flags) {
      const [after] = await desk.db.query<Filed>(
        `update redemption_errors e set is_deleted = $3 where ${SEEN} and id = $2 returning *`,
        [agenciesOf(desk.user), id, isDeleted],
      );
      if (!after) refuse('THE CYCLE HAS REMOVED THAT RECORD; RECALL THE LIST');
      await audit(desk, {
        action: 'flag redemption error',
        agency: '',
        subject: `payment ${after.paymentNo}`,
        after,
      });
    }
  });
}
