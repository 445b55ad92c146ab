/** Each transaction code, with the net of its entries to cash, and whether the cash reconciliation takes it. */
const CASH_CODES = `(
  select t.*, p.cash_sign, coalesce(p.moves_cash, false) and t.payment_code is null and t.cash_class <> 'NONE' as is_reconciled
  from transaction_codes t, lateral (
    select sign(sum(((d.kind = 'cash') is true)::integer - ((c.kind = 'cash') is true)::integer))::integer as cash_sign,
      bool_or(array[d.kind, c.kind] && '{cash,transfer}' or t.cash_class = 'PAYROLL') as moves_cash
    from postings p left join gl_accounts d on d.code = p.debit left join gl_accounts c on c.code = p.credit
    where (p.profile, p.code) = (t.profile, t.code) and basis = 'amount') p)`;

/** Lines `l`, each with its batch `b` and its code `t`. */
export const CASH_LINES = `
  lines l join batches b on b.id = l.batch_id join agencies a on a.code = l.agency
  join ${CASH_CODES} t on (t.profile, t.code) = (a.profile, l.trans_code)`;

/** The amount of one of those, signed by a column of its code or else as it moves cash. */
export const signedBy = (column: 'pending_sign' | 'activity_sign'): string => `
  (case t.${column} when '+' then 1 when '-' then -1 else t.cash_sign end * case l.reverse when '' then l.amount else -l.amount end)`;

/**
 * Of `batches`: a statutory transfer that waits. Its two T batches have the same date and number,
 * and what each agency has released to or from the other must come to zero. A batch also waits
 * for any other agency that its partners are waiting for. Listing the agencies lets the index serve.
 */
export const AWAITS_OTHER_SIDE = `(batch_type = 'T' and exists (
  select from ${CASH_LINES}
  where (b.batch_date, b.batch_type, b.batch_no) = (batches.batch_date, 'T', batches.batch_no)
    and b.agency in (select code from agencies) and b.status in ('R', 'P') and l.second_agency <> '' and t.generated_code is null
    and array[l.agency, l.second_agency] && array(
      select unnest(array[agency, second_agency]) from lines where batch_id = batches.id and second_agency <> '')
  group by least(l.agency, l.second_agency), greatest(l.agency, l.second_agency)
  having sum(${signedBy('pending_sign')}) <> 0))`;
