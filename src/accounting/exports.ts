import type { PageRequest, Positioned } from '../values/paging.js';
import { agenciesOf, authorize, type Desk } from '../security/users.js';
import { snakeCase } from '../values/text.js';

/** The query behind each `greenbar export`. Columns may be added at the end, and never moved. */
export const exportQueries = {
  batches: `
    select agency, batch_date, batch_type, batch_no, status, computed_count as count,
      computed_amount as amount, entered_count, entered_amount, origin, generation,
      array_to_string(authors, ' ') as keyed_by, approved_by, released_by
    from batches order by agency, batch_date, batch_type, batch_no, generation`,
  journal: `
    select j.agency, j.doc_no, j.trans_code, j.fund, j.gl_account, j.amount, j.effective_date,
      l.doc_sfx, j.event, paid.payment_no, c.doc_no as cancel_doc_no, j.cycle_id as cycle
    from journal j join lines l on l.id = j.line_id
    left join payment_lines paid on paid.line_id = j.line_id and j.event <> 'post' and paid.attempt = j.leg / 100
    left join cancellations c on c.payment_no = paid.payment_no and j.event = 'cancel'
    order by j.id`,
  payments: `
    select payment_no, agency, status, vendor_no, payee_name as payee, amount, issue_date,
      expiry_date, doc_no, vendor_sfx, fund, address, medium, bank, replaces,
      (select date from payment_events e where e.payment_no = p.payment_no order by id desc limit 1) as status_date
    from payments p order by payment_no`,
  'bank-files': `
    select id as number, bank, kind, made_on, effective_date, is_written,
      (select count(*) from bank_notices where file_id = id) + (select count(*) from ach_entries where file_id = id) as count
    from bank_files where made_on is not null order by id`,
  encumbrances: `
    select agency, doc_no, doc_sfx,
      case when closed or closing then 0 else greatest(amount - paid - pending, 0) end as balance,
      amount, paid, pending, bfy, fund, index, vendor_no, kind
    from encumbrances order by agency, doc_no, doc_sfx`,
  budgets: `
    select agency, bfy, fund, budget_unit, amount, committed, amount - committed as available,
      coalesce(control, budget_control) as control
    from appropriations join agencies on code = agency order by agency, bfy, fund, budget_unit`,
  balances: `
    select agency, fund, gl_account, sum(debits - credits) as amount, title
    from balances join gl_accounts on code = gl_account
    where kind not in ('budget', 'plan', 'encumbrance', 'statistic')
    group by agency, fund, gl_account, title having sum(debits - credits) <> 0 order by 1, 2, 3`,
  audit: `
    select to_char(at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as at, user_id, origin,
      action, agency, subject, before::text, after::text
    from audit order by id`,
};

/** The exports that a screen may list, with the kind of each column that is not text. */
export const listedExports = {
  batches:
    'agency batchDate:date batchType batchNo status count:number amount:amount enteredCount:number enteredAmount:amount origin generation:number keyedBy approvedBy releasedBy',
  journal:
    'agency docNo transCode fund glAccount amount:amount effectiveDate:date docSfx event paymentNo cancelDocNo cycle:number',
  payments:
    'paymentNo agency status vendorNo payee amount:amount issueDate:date expiryDate:date docNo vendorSfx fund address medium bank replaces statusDate:date',
  encumbrances:
    'agency docNo docSfx balance:amount amount:amount paid:amount pending:amount bfy:number fund index vendorNo kind',
  budgets:
    'agency bfy:number fund budgetUnit amount:amount committed:amount available:amount control',
  balances: 'agency fund glAccount amount:amount title',
};

/** A page of an export's rows that have the given values. An export has no key, so a row's position is its number. */
export async function listExport(
  { db, user }: Desk,
  name: keyof typeof listedExports,
  wanted: Record<string, string>,
  { direction, from, size }: PageRequest,
): Promise<Positioned<Record<string, unknown>>[]> {
  authorize(user, 'inquire', wanted.agency);
  const edge = Number(from?.[0] ?? -1);
  const first = Math.max({ '>': edge + 1, '>=': edge, '<': edge - size }[direction], 0);
  const tests = Object.keys(wanted).map(
    (column, before) => `and "${snakeCase(column)}" = $${before + 4}`,
  );
  const rows = await db.query<Record<string, unknown>>(
    `select * from (${exportQueries[name]}) e where ($1::text[] is null or agency = any ($1)) ${tests.join(' ')} offset $2 limit $3`,
    [agenciesOf(user), first, direction === '<' ? edge - first : size, ...Object.values(wanted)],
  );
  return rows.map((row, before) => ({ ...row, position: [first + before] }));
}
