import { type Database, often, onlyRow } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { type Amount, sum, withCommas } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import type { Finding } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import type { Rule } from './chart.js';
import type { BatchLine } from './line.js';

// What the lines of one document come to, and whether its debits equal its credits.

type Offsetting = Pick<
  BatchLine,
  'batchId' | 'seq' | 'docNo' | 'fund' | 'effectiveDate' | 'amount' | 'reverse'
> &
  Pick<Rule, 'side' | 'balancesBy'>;

export interface Imbalance extends Pick<BatchLine, 'batchId' | 'seq' | 'docNo'> {
  finding: Finding;
}

/** Lines as `l`, each with its transaction code as `t` if that is on file. */
export const RULED_LINES = `
  lines l join agencies a on a.code = l.agency
  left join transaction_codes t on t.profile = a.profile and t.code = l.trans_code`;

export const IS_CREDIT = "coalesce(t.side <> '' and (t.side = 'credit') = (l.reverse = ''), false)";

/** A vendor's credit memo is a voucher line with the reverse code. */
const isCreditMemo = (line: string, code: string): string =>
  `(${code}.payment_code is not null and ${line}.reverse <> '')`;

/** SQL, for a line that pays and its transaction code: -1 if it lessens what the payee is owed, and otherwise 1. */
export const paymentSign = (line: string, code: string): string =>
  `(case when ${code}.is_credit or ${isCreditMemo(line, code)} then -1 else 1 end)`;

export const IS_CREDIT_MEMO = isCreditMemo('l', 't');
export const PAYMENT_SIGN = paymentSign('l', 't');

/** SQL for the date that people know a line by. The indexes of `lines` have the same expression. */
export const dateOfLine = (line: string): string =>
  `coalesce(${line}.doc_date, ${line}.effective_date)`;

/** SQL for whether a line's payment has been cancelled, or its payable deleted. */
export const isCancelled = (line: string): string => `(
  exists (select from payment_lines paid join cancellations using (payment_no) where paid.line_id = ${line}.id)
  or exists (select from deletions where line_id = ${line}.id))`;

const isCredit = (line: Offsetting): boolean => (line.side === 'credit') === (line.reverse === '');

/**
 * Each set of lines that should offset one another and do not, at its first line. Both sides must
 * fall in one month, or that month would close out of balance.
 */
export function imbalances(lines: Offsetting[]): Imbalance[] {
  const sets = groupBy(
    lines.filter(({ balancesBy }) => balancesBy !== ''),
    ({ batchId, docNo, balancesBy, fund, effectiveDate }) =>
      keyOf(batchId, docNo, balancesBy === 'fund' ? fund : '', effectiveDate.slice(0, 7)),
  );
  return [...sets.values()].flatMap((set) => {
    const total = (credit: boolean): Amount =>
      sum(set.filter((line) => isCredit(line) === credit).map((line) => line.amount));
    const [first, debits, credits] = [set[0], total(false), total(true)];
    if (!first || debits.eq(credits)) return [];
    const { batchId, seq, docNo, fund, balancesBy, effectiveDate } = first;
    const place = `${docNo}${balancesBy === 'fund' ? ` FUND ${fund}` : ''}`;
    const sides = `DEBITS ${withCommas(debits)}, CREDITS ${withCommas(credits)}`;
    const message = `${place} HAS ${sides} IN MONTH ${effectiveDate.slice(5, 7)}`;
    return [{ batchId, seq, docNo, finding: { code: 'E60', field: 'amount', message } }];
  });
}

export async function savedImbalances(db: Database, batchIds: number[]): Promise<Imbalance[]> {
  const lines = await db.query<Offsetting>(
    `select batch_id, seq, doc_no, fund, effective_date, amount, reverse, side, balances_by
     from ${RULED_LINES} where batch_id = any ($1) and balances_by <> '' order by batch_id, seq`,
    [batchIds],
  );
  return imbalances(lines);
}

export interface DocumentTotals {
  /** Of a journal voucher or transfer, this is the debits alone. */
  documentTotal: Amount;
  documentCredits: Amount;
}

export function documentTotals(
  { db }: Desk,
  batch: { id: number; agency: string },
  docNo: string,
): Promise<DocumentTotals> {
  return onlyRow<DocumentTotals>(
    db,
    often(`select coalesce(sum(amount) filter (where not ${IS_CREDIT}), 0) as document_total,
       coalesce(sum(amount) filter (where ${IS_CREDIT}), 0) as document_credits
     from ${RULED_LINES} where l.agency = $1 and doc_no = $2 and batch_id = $3`),
    [batch.agency, docNo, batch.id],
  );
}
