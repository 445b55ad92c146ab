import { CASH_LINES, signedBy } from '../accounting/cash-codes.js';
import type { Step } from './step.js';

// docs/between-agencies.md gives the rules. The order of the cases is the order of precedence.

const CLASSIFY = `
  with taken as (delete from unreconciled returning batch_id),
  moved as (
    select l.id as line_id, l.agency, b.batch_date, b.batch_type, b.batch_no, b.generation, l.seq, l.effective_date,
      l.trans_code, l.reverse, l.doc_no, l.second_agency, g.source_id, t.generated_code,
      ${signedBy('pending_sign')} as pending, ${signedBy('activity_sign')} as activity,
      case when t.cash_class = 'PAYROLL' then '2'
        when b.batch_type = 'T' and t.generated_code is null then '4'
        when t.cash_class = 'HYBRID' then '5'
        when l.second_agency = '' and g.source_id is null then '3'
        when g.source_id is not null then '1'
        when t.generated_code is null then '3' else '1' end as record_type
    from ${CASH_LINES} left join generated_lines g on g.line_id = l.id
    left join lines source on source.id = g.source_id left join batches first on first.id = source.batch_id
    where l.batch_id = any (array(select batch_id from taken)) and t.is_reconciled
      and coalesce(first.batch_type, b.batch_type) not in ('I', 'J', 'K')
  ), activity as (
    insert into cash_activity
    select line_id, $1, record_type, agency, batch_type, trans_code, first_of_month(effective_date), activity
    from moved where record_type in ('3', '4', '5')
  )
  insert into pending_cash (record_type, match_key, agency, batch_date, batch_type, batch_no, generation, effective_date,
    trans_code, seq, reverse, amount, line_id, process_date, cycle_id)
  select record_type, case when record_type <> '4' then 'line ' || coalesce(source_id, line_id)
      else concat_ws(' ', batch_date, batch_no, least(agency, second_agency), greatest(agency, second_agency),
        case second_agency when '' then doc_no end) end,
    agency, batch_date, batch_type, batch_no, generation, effective_date, trans_code, seq, reverse, pending, line_id, $2::date, $1::integer
  from moved where record_type = '4'
    or (record_type in ('1', '5') and (source_id is not null or (second_agency <> '' and generated_code is not null)))
  union all
  select '2', 'payroll ' || effective_date, agency, batch_date, batch_type, batch_no, generation, effective_date, trans_code,
    0, '', sum(pending), null, $2, $1
  from moved where record_type = '2' and batch_type = 'G' group by 3, 4, 5, 6, 7, 8, 9`;

const MATCH = `
  update pending_cash set deletion = 'P', purged_in = $1 where purged_in is null and deletion = '' and match_key in (
    select match_key from pending_cash where purged_in is null and deletion = '' group by 1 having sum(amount) = 0)`;

/** Removes what users have deleted, takes in what has posted, and clears whatever has met its offset. */
export const reconcileCash: Step = async ({ desk: { db, today }, cycleId }) => {
  // A user's deletion comes wholly before this or wholly after.
  await db.query('lock table pending_cash in exclusive mode');
  await db.query(
    "update pending_cash set purged_in = $1 where purged_in is null and deletion = 'M'",
    [cycleId],
  );
  await db.query(CLASSIFY, [cycleId, today]);
  await db.query(MATCH, [cycleId]);
  return undefined;
};
