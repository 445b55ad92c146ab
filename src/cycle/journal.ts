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
    insert into payables (line_id, payment_code, cancel_code)
    select l.id, t.payment_code, t.cancel_code
    from lines l join agencies a on a.code = l.agency
    join transaction_codes t on t.profile = a.profile and t.code = l.trans_code
    where l.batch_id = any ($1) and t.payment_code is not null
  )
  update batches b set status = 'P', cycle_id = $2,
    (computed_count, computed_amount) = (select count(*), sum(amount) from lines where batch_id = b.id)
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
