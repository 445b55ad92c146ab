import { auditBatch, type BatchKey } from '../accounting/batches.js';
import { type BatchLine, placeLine } from '../accounting/line.js';
import { writeLines } from '../accounting/line-store.js';
import { onlyRow } from '../db/database.js';
import { type Amount, sum } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { journalize } from './journal.js';
import type { Run } from './step.js';

interface YearEnd {
  monthEnd: PlainDate;
  year: number;
  requestedBy: string;
  approvedBy: string;
}

interface Balance {
  agency: string;
  fund: string;
  glAccount: string;
  transCode: string;
  balance: Amount;
}

// Encumbrances and their reserve stay, and so does a budget that was entered for the next year.
// The account that a code closes to takes the other side of each entry, and is not itself closed.
const BALANCES_TO_CLOSE = `
  select b.agency, b.fund, b.gl_account, p.code as trans_code, sum(debits - credits) as balance
  from balances b join gl_accounts g on g.code = b.gl_account join agencies a on a.code = b.agency
  join postings p on p.profile = a.profile and p.credit <> b.gl_account and p.code = case
    when g.kind in ('revenue', 'expenditure', 'transfer') then '990'
    when g.kind in ('budget', 'plan') and b.bfy <= $2 then '991' end
  where b.month <= $1 group by 1, 2, 3, 4 having sum(debits - credits) <> 0 order by 1, 2, 3`;

async function closingBatch(
  { desk }: Run,
  end: YearEnd,
  agency: string,
  balances: Balance[],
): Promise<number> {
  const { monthEnd, year, requestedBy, approvedBy } = end;
  const [count, amount] = [balances.length, sum(balances.map(({ balance }) => balance.abs()))];
  const batch = await onlyRow<BatchKey & { id: number }>(
    desk.db,
    `insert into batches (agency, batch_date, batch_type, batch_no, status, origin, edit_mode,
       effective_date, bfy, disbursement_method, computed_count, last_seq, computed_amount, balanced,
       authors, approved_by, released_by)
     values ($1, $2, 'C', '001', 'R', 'YE', 2, $2, $3, '', $4, $4, $5, true, $6, $7, $7) returning *`,
    [agency, monthEnd, year, count, amount.toFixed(), [requestedBy], approvedBy],
  );
  const defaults = {
    agency,
    effectiveDate: monthEnd,
    bfy: year,
    disbursementMethod: '',
    codeWidths: {},
  };
  const lines = balances.map(({ balance, ...coding }, before): BatchLine => {
    const keyed = {
      ...coding,
      docNo: `CLOS${year}`,
      docSfx: String(before + 1).padStart(2, '0'),
      docDate: monthEnd,
      invoiceDescription: 'CLOSING ENTRY',
      amount: balance.abs(),
      reverse: balance.isPositive() ? 'R' : '',
    };
    return {
      ...placeLine(keyed, { ...defaults, id: batch.id }, before + 1),
      hold: 'none',
    };
  });
  await writeLines(desk.db, lines);
  await auditBatch(desk, batch, 'close year', { after: { count, amount } });
  return batch.id;
}

/** Posts each agency's closing entries, in a batch signed by the two who closed the year. */
export async function closeYear(run: Run, end: YearEnd): Promise<void> {
  const { db } = run.desk;
  const balances = await db.query<Balance>(BALANCES_TO_CLOSE, [end.monthEnd, end.year]);
  for (const [agency, own] of groupBy(balances, (row) => row.agency)) {
    await journalize(run, 'close', [await closingBatch(run, end, agency, own)]);
  }
  await db.query('update settings set closed_year = $1', [end.year]);
}
