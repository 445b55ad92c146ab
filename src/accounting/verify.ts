import type { Database } from '../db/database.js';
import { BROKEN_LINKS, chainAudit, chainMark } from '../security/audit-chain.js';

const SHOWN_DIFFERENCES = 20;

/** Compares two sets of (item, amount) rows. */
export const differences = (
  left: string,
  leftRows: string,
  right: string,
  rightRows: string,
): string => `
  select format('%s: ${left} %s, ${right} %s', item, sum(first), sum(second)) as difference
  from (select item, amount as first, 0 as second from (${leftRows}) rows (item, amount)
        union all select item, 0, amount from (${rightRows}) rows (item, amount)) sides
  group by item having sum(first) <> sum(second) order by item`;

export const FUND = "format('agency %s fund %s', agency, fund)";
const BUDGET = "format('agency %s year %s fund %s unit %s', agency, bfy, fund, budget_unit)";

const controlAccount = (name: string, sign: string): string => `
  select ${FUND}, ${sign}amount from journal
  where gl_account in (select code from gl_accounts where controls = '${name}')`;

const UNCANCELLED_LINES = `(
  select l.*, b.status = 'P' as posted from lines l join batches b on b.id = l.batch_id
  where not exists (select from payment_lines paid join cancellations c using (payment_no)
                    where paid.line_id = l.id and c.cycle_id is not null)
    and not exists (select from deletions where line_id = l.id and cycle_id is not null)) l`;

const PAID_LINES = 'payment_lines join lines on id = line_id';

/** The payments, by the number that has their lines, that the ledger has taken out of 1011. */
export const SETTLED_PAYMENTS = `
  select coalesce(original_no, payment_no) as payment_no, min(posted_on) as settled_on
  from payment_events join payments using (payment_no) where posted_on is not null group by 1`;

export const SIGNED = "case reverse when '' then amount else -amount end";

export const OPEN_PAYABLES = `
  select ${FUND}, sign * amount from lines join (
    select line_id, sign from payables union all select line_id, sign from deletions where cycle_id is null
    union all select line_id, sign from wraps join payment_lines using (line_id, payment_no)) owed on id = line_id`;

const encumbranceUse = (column: string, counts: string): string =>
  differences(
    column,
    `select concat_ws(' ', agency, doc_no, doc_sfx), ${column} from encumbrances`,
    'lines',
    `select concat_ws(' ', agency, ref_doc, ref_sfx), amount from ${UNCANCELLED_LINES}
     where ${counts}`,
  );

/** Each query gives a row for every place where the books disagree with themselves. */
const invariants: Record<string, string> = {
  'every fund balances': differences(
    'debits',
    `select ${FUND}, amount from journal where amount > 0`,
    'credits',
    `select ${FUND}, -amount from journal where amount < 0`,
  ),
  'batch totals equal their lines': `
    select format('batch %s %s %s %s', agency, batch_date, batch_type, batch_no) as difference
    from batches b
    left join (select batch_id, count(*), sum(amount) from lines group by 1) l on l.batch_id = b.id
    where (computed_count, computed_amount) <> (coalesce(l.count, 0), coalesce(l.sum, 0))`,
  'posted lines, and no others, are in the journal for their amount': differences(
    'line',
    `select format('%s %s (line %s)', l.agency, doc_no, l.id), ${SIGNED}
     from lines l join batches b on b.id = l.batch_id where b.status = 'P'`,
    'journal',
    `select format('%s %s (line %s)', agency, doc_no, line_id), amount
     from journal where event in ('post', 'close') and leg = 1`,
  ),
  'payments equal their lines': differences(
    'payment',
    'select payment_no, amount from payments where replaces is null',
    'lines',
    `select payment_no, sign * lines.amount from ${PAID_LINES} join payments using (payment_no)
     where medium <> 'T' or sign > 0`,
  ),
  'transfers between funds come to zero': `
    select payment_no as difference from ${PAID_LINES} join payments using (payment_no)
    where medium = 'T' group by 1 having sum(sign * lines.amount) <> 0`,
  'what names a second agency has generated its other side': `
    select format('%s %s (line %s)', l.agency, l.doc_no, l.id) as difference
    from lines l join batches b on b.id = l.batch_id join agencies a on a.code = l.agency
    join transaction_codes t on (t.profile, t.code) = (a.profile, l.trans_code)
    left join generated_lines g on g.source_id = l.id left join lines z on z.id = g.line_id
    where b.status = 'P' and l.second_agency <> '' and t.generated_code is not null
      and (z.agency, z.trans_code, z.reverse, z.amount) is distinct from (l.second_agency, t.generated_code, l.reverse, l.amount)`,
  'each debt has one live instrument': `
    select coalesce(original_no, payment_no) as difference from payments
    where status in ('D', 'R') or replaces is not null
    group by 1 having count(*) filter (where status not in ('D', 'R')) <> 1 or min(amount) <> max(amount)
    union all
    select format('line %s', line_id) from (
      select line_id from payables union all select line_id from deletions
      union all select line_id from payment_lines join payments using (payment_no) where status <> 'L') claims
    group by line_id having count(*) > 1`,
  'payments have the status that their history gives': `
    select payment_no as difference from payments p left join
      (select distinct on (payment_no) payment_no, status from payment_events order by payment_no, id desc) e using (payment_no)
    where p.status <> coalesce(e.status, 'I')`,
  'ACH entries equal their payments': `
    select payment_no as difference from ach_entries e join payments p using (payment_no)
    where (e.amount, e.account, 'A') is distinct from (p.amount, p.account, p.medium)`,
  'cancelled payments have a cancellation': `
    select coalesce(first_no, c.payment_no) as difference from (select coalesce(original_no, payment_no) as first_no from payments where status = 'C') p
    full join cancellations c on c.payment_no = first_no where first_no is null or c.reason is null`,
  'open payables equal their account': differences(
    'payables',
    OPEN_PAYABLES,
    'ledger',
    controlAccount('payables', '-'),
  ),
  'outstanding warrants equal their account': differences(
    'warrants',
    `select ${FUND}, sign * amount from ${PAID_LINES}
     where not exists (select from wraps where wraps.payment_no = payment_lines.payment_no and wraps.line_id = id)
       and not exists (select from (${SETTLED_PAYMENTS}) s where s.payment_no = payment_lines.payment_no)`,
    'ledger',
    controlAccount('warrants', '-'),
  ),
  'encumbrances equal their account': differences(
    'encumbrances',
    `select ${FUND}, greatest(amount - paid, 0) from encumbrances where not closed`,
    'ledger',
    controlAccount('encumbrances', ''),
  ),
  'encumbrances agree with their posted payments': encumbranceUse(
    'paid',
    "hold = 'liquidate' and posted",
  ),
  'encumbrances agree with their unposted payments': encumbranceUse(
    'pending',
    "hold in ('liquidate', 'reduce') and not posted",
  ),
  'encumbrances agree with their increases and cancellations': differences(
    'amount',
    "select concat_ws(' ', agency, doc_no, doc_sfx), amount from encumbrances",
    'lines',
    `select case hold when 'encumber' then concat_ws(' ', agency, doc_no, doc_sfx)
       else concat_ws(' ', agency, ref_doc, ref_sfx) end,
       case hold when 'reduce' then -amount else amount end
     from ${UNCANCELLED_LINES} where hold in ('encumber', 'increase', 'reduce') and posted`,
  ),
  'scheduled payments have their installments left to pay': `
    select concat_ws(' ', s.agency, s.number) as difference from schedules s,
      lateral (select count(*) as paid, coalesce(sum(amount), 0) as amount from transactions t
               where (t.agency, t.item_no) = (s.agency, s.number) and t.installment is not null) t
    where s.placed - t.amount <> s.installment * (s.count - t.paid)`,

  'card charges leave suspense for their amount': `
    select concat_ws(' ', c.agency, c.bank_ref) as difference
    from card_charges c join lines loaded on loaded.id = c.line_id left join transactions t on t.id = c.transaction_id
    where loaded.amount <> abs(c.amount) or (t.id is not null and not exists (
      select from lines l where (l.batch_id, l.doc_no, l.index, l.object, l.amount) = (t.batch_id, t.doc_no, loaded.index, loaded.object, loaded.amount)))`,

  'payroll history equals what its runs charged': differences(
    'history',
    `select concat_ws(' ', agency, 'run', run_no, account), amount from pay_records join pay_items on record_id = id
     where posted and run_no is not null and kind in ('E', 'B')`,
    'ledger',
    `select concat_ws(' ', r.agency, 'run', run_no, index, pca, object), ${SIGNED}
     from pay_runs r join batches b on b.id = r.batch_id join lines l on l.batch_id = b.id where b.status = 'P' and trans_code = 'PYE'`,
  ),
  "each paycheck's net is its gross less its deductions, and is what was paid": `
    select format('record %s', id) as difference from pay_records r
    left join (select record_id as id, sum(case kind when 'E' then amount when 'D' then -amount end) as net from pay_items group by 1) i using (id)
    left join (select record_id as id, sum(amount) as paid from pay_payments join lines on id = line_id group by 1) p using (id)
    where posted and run_no is not null and (r.net <> coalesce(i.net, 0) or (type in ('I', 'M') and r.net <> coalesce(paid, 0)))`,
  'appropriations equal their budget lines': differences(
    'amount',
    `select ${BUDGET}, amount - opening from appropriations`,
    'lines',
    `select ${BUDGET}, ${SIGNED} from ${UNCANCELLED_LINES} where hold in ('appropriate', 'cut') and posted`,
  ),
  'journal vouchers leave nothing in clearing': `
    select format('agency %s fund %s month %s: %s', agency, fund, month, sum(debits - credits)) as difference
    from balances join gl_accounts on code = gl_account where kind = 'clearing'
    group by agency, fund, month having sum(debits - credits) <> 0`,
  'monthly balances equal the journal': differences(
    'balances',
    `select concat_ws(' ', agency, fund, gl_account, month), debits - credits from balances`,
    'journal',
    `select concat_ws(' ', agency, fund, gl_account, first_of_month(effective_date)), sum(amount)
     from journal group by agency, fund, gl_account, first_of_month(effective_date)`,
  ),
  'committed budget equals lines and encumbrances': differences(
    'committed',
    `select ${BUDGET}, committed from appropriations`,
    'lines and encumbrances',
    `select ${BUDGET}, case hold when 'refund' then -amount else amount end from ${UNCANCELLED_LINES}
     where hold in ('expend', 'liquidate') or (hold = 'refund' and posted)
       or (hold in ('encumber', 'increase', 'reduce', 'cut') and not posted)
     union all select ${BUDGET}, greatest(amount - paid - pending, 0) from encumbrances where not closed`,
  ),
};

export interface Check {
  name: string;
  /** The first few, if there are any. */
  differences: string[];
}

/** Each check is one statement, and so sees one moment even while clerks and a cycle are at work. */
export async function verifyBooks(db: Database): Promise<Check[]> {
  await chainAudit(db);
  const chain = {
    [`the audit trail agrees with its hash chain, whose mark is ${await chainMark(db)}`]:
      BROKEN_LINKS,
  };
  const checks: Check[] = [];
  for (const [name, sql] of Object.entries({ ...invariants, ...chain })) {
    const rows = await db.query<{ difference: string }>(`${sql} limit ${SHOWN_DIFFERENCES}`);
    checks.push({ name, differences: rows.map((row) => row.difference) });
  }
  return checks;
}
