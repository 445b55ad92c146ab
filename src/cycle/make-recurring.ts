import { auditBatch, type Batch, loadBatch } from '../accounting/batches.js';
import { loadChart } from '../accounting/chart-loader.js';
import { writeDescription } from '../accounting/descriptions.js';
import { placeLine } from '../accounting/entry.js';
import { writeLines } from '../accounting/line-store.js';
import { dueDate, HAS_MORE_DUE, type Recurring, recurringTotal } from '../accounting/recurring.js';
import { EDIT_AND_POST, reviewLine } from '../accounting/review.js';
import { loadSettings, periodFault } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';
import { amount } from '../values/amount.js';
import { fiscalPeriod } from '../values/date.js';
import { fatalOnes } from '../values/refusal.js';
import type { Step } from './step.js';

/** It takes the first free number from 800 up, then from 799 down, away from the clerks' own. */
async function newBatch(desk: Desk, due: Recurring): Promise<Batch> {
  const { db, today } = desk;
  const { agency, code, nextDue, batchType, lines, authors } = due;
  const settings = await loadSettings(db);
  const effectiveDate = periodFault(nextDue, settings, today) ? today : nextDue;
  const { year } = fiscalPeriod(effectiveDate, settings.fiscalYearFirstMonth);
  const [free] = await db.query<{ batchNo: string }>(
    `select batch_no from generate_series(1, 999) n, to_char(n, 'FM000') batch_no
     where batch_no not in (select batch_no from batches where (agency, batch_date, batch_type) = ($1, $2, $3))
     order by n < 800, abs(n - 800) limit 1`,
    [agency, nextDue, batchType],
  );
  if (!free)
    throw new Error(
      `Recurring transaction ${agency} ${code} finds no batch number free on ${nextDue}. Move its due date.`,
    );
  const [created] = await db.query<{ id: number }>(
    `insert into batches (agency, batch_date, batch_type, batch_no, origin, edit_mode, effective_date,
       bfy, disbursement_method, computed_count, last_seq, computed_amount, authors)
     values ($1, $2, $3, $4, 'RC', 2, $5, $6, '', $7, $7, $8, $9) on conflict do nothing returning id`,
    [
      agency,
      nextDue,
      batchType,
      free.batchNo,
      effectiveDate,
      year,
      lines.length,
      recurringTotal(due).toFixed(),
      authors,
    ],
  );
  return created ? loadBatch(desk, created.id) : newBatch(desk, due);
}

/** Makes one held batch for the earliest date that is due. A line that fails keeps its errors. */
export const makeRecurring: Step = async ({ desk }) => {
  const { db, today } = desk;
  const [due] = await db.query<Recurring>(
    `select * from recurring where next_due <= $1 and ${HAS_MORE_DUE} order by next_due, agency, code limit 1 for update`,
    [today],
  );
  if (!due) return undefined;
  const { agency, code, made, nextDue, firstDue, frequency, steps, description } = due;
  const batch = await newBatch(desk, due);
  const docNo = `${due.lines[0]?.docNo.charAt(0)}${code}${String(made + 1).padStart(3, '0')}`;
  const given = due.lines.map((line, before) =>
    placeLine({ ...line, docNo, docDate: nextDue, amount: amount(line.amount) }, batch, before + 1),
  );
  const chart = await loadChart(db, agency, given);
  const lines = given.map((each) => {
    const { line, findings } = reviewLine(
      each,
      { chart, batch, today, overridden: false },
      EDIT_AND_POST,
    );
    const fatal = fatalOnes(findings);
    return { ...line, findings: fatal.length > 0 ? fatal : null };
  });
  await writeLines(db, lines);
  await chart.funds.save(db);
  if (description.version > 0)
    await writeDescription(db, batch.id, docNo, { ...description, version: 1 });
  await db.query(
    `update recurring set made = made + 1, steps = steps + 1, last_due = next_due, next_due = $3,
       version = version + 1 where (agency, code) = ($1, $2)`,
    [agency, code, dueDate(firstDue, frequency, steps + 1)],
  );
  await auditBatch(desk, batch, 'make recurring batch', {
    after: { code, docNo, amount: batch.computedAmount },
  });
  return { recurringBatches: 1 };
};
