import { PAYMENT_SIGN } from '../accounting/documents.js';
import type { Amount } from '../values/amount.js';
import type { Run } from './step.js';

// What the cycle's steps share for writing the journal.

export const INSERT_JOURNAL = `
  insert into journal (line_id, event, leg, cycle_id, agency, doc_no, trans_code, fund, gl_account,
    amount, effective_date)`;

/** The posting rules, with each pair opened into its debit and its credit. */
export const LEGS = `(
  select a.code as agency, p.code, p.basis, p.pair * 2 - side.odd as leg, side.account, side.sign
  from postings p join agencies a using (profile),
    lateral (values (1, p.debit, 1), (0, p.credit, -1)) side (odd, account, sign))`;

/** A line that is paid again, after a return, numbers its legs from the next hundred. */
export const LEGS_PER_ATTEMPT = 100;

/** The entries of `event` for rows `n`, each with its line, `code`, `attempt`, signed `amount` and `date`. */
export const entriesFor = (rows: string, event: string, cycleId: string): string => `
  ${INSERT_JOURNAL}
  select n.line_id, '${event}', g.leg + n.attempt * ${LEGS_PER_ATTEMPT}, ${cycleId}, n.agency, n.doc_no, n.code,
    n.fund, g.account, g.sign * n.amount, n.date
  from (${rows}) n join ${LEGS} g on g.agency = n.agency and g.code = n.code
  order by n.payment_no, n.line_id, g.leg`;

const POST = `
  with entries as (
    ${INSERT_JOURNAL}
    select l.id, $4, g.leg, $2, l.agency, l.doc_no, l.trans_code, l.fund,
      coalesce(g.account, l.gl_account),
      case l.reverse when '' then g.sign else -g.sign end
        * case g.basis when 'amount' then l.amount else used.amount end,
      l.effective_date
    from lines l
    join ${LEGS} g on g.agency = l.agency and g.code = l.trans_code
    left join json_to_recordset($3) as used (id bigint, amount numeric) on used.id = l.id
    where l.batch_id = any ($1) and (g.basis = 'amount' or used.amount is not null)
    order by l.batch_id, l.seq, g.leg
  ), owed as (
    insert into payables (line_id, payment_code, cancel_code, sign, kind, method, due_date, pdt, overrides_cash)
    select l.id, t.payment_code, t.cancel_code, ${PAYMENT_SIGN}, t.payment_kind,
      l.disbursement_method, l.due_date, l.pdt, l.fund_override = 'W'
    from lines l join agencies a on a.code = l.agency
    join transaction_codes t on t.profile = a.profile and t.code = l.trans_code
    where l.batch_id = any ($1) and t.payment_code is not null
  )
  update batches b set status = 'P', cycle_id = $2,
    (computed_count, computed_amount) = (select count(*), coalesce(sum(amount), 0) from lines where batch_id = b.id)
  where id = any ($1)`;

/** How much encumbrance a line uses up. */
export interface Liquidation {
  id: number;
  amount: Amount;
}

/** Writes the entries of every line in these batches, and marks the batches posted. */
export async function journalize(
  { desk, cycleId }: Run,
  event: 'post' | 'close',
  batchIds: number[],
  liquidations: Liquidation[] = [],
): Promise<void> {
  await desk.db.query(POST, [batchIds, cycleId, JSON.stringify(liquidations), event]);
}
