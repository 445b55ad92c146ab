import { batchLines } from '../accounting/batch-lines.js';
import { auditBatch, type Batch, batchName, loadBatch, MOST_LINES } from '../accounting/batches.js';
import { loadChart } from '../accounting/chart-loader.js';
import type { Chart } from '../accounting/chart.js';
import type { KeyedLine, SavedLine } from '../accounting/line.js';
import { makeBatch } from '../accounting/made-batch.js';
import type { Database } from '../db/database.js';
import { IS_ACCRUAL } from '../payments/owed.js';
import type { PlainDate } from '../values/date.js';
import type { Step } from './step.js';

/** An X batch is reversed on the first day of the month after its latest line's. */
export async function scheduleReversals(db: Database, batches: Batch[]): Promise<void> {
  if (batches.length === 0) return;
  await db.query(
    `insert into reversals_due select batch_id, first_of_month(max(effective_date)) + interval '1 month'
     from lines where batch_id = any ($1) group by batch_id`,
    [batches.map(({ id }) => id)],
  );
}

/** It keeps its budget year, so that the budget which was charged is the one that is restored. */
function reversalOf(line: SavedLine, chart: Chart): KeyedLine {
  const rule = chart.rules.get(line.transCode);
  const opposite = rule?.forbidden.includes('reverse') && chart.opposite(rule);
  const undoing = opposite ? { transCode: opposite.code } : { reverse: line.reverse ? '' : 'R' };
  return {
    ...line,
    ...undoing,
    effectiveDate: null,
    dueDate: null,
  };
}

/** Makes one Y batch. Whoever released the X batch has released its reversal too. */
export const reverseBatch: Step = async ({ desk }) => {
  const { db, today } = desk;
  const [next] = await db.query<{ batchId: number; due: PlainDate }>(
    `delete from reversals_due where batch_id =
       (select min(batch_id) from reversals_due where due <= $1) returning *`,
    [today],
  );
  if (!next) return undefined;
  const source = await loadBatch(desk, next.batchId);
  // What has been deleted has been reversed already.
  const undone = await db.query<{ id: number }>(
    `select id from lines l where batch_id = $1 and exists (select from deletions where line_id = l.id)`,
    [source.id],
  );
  const all = await batchLines(desk, source, { limit: MOST_LINES });
  const lines = all.filter((line) => !undone.some(({ id }) => id === line.id));
  if (lines.length === 0) return {};
  const chart = await loadChart(db, source.agency, lines, []);
  const batch = await makeBatch(desk, {
    ...source,
    batchType: `Y${source.batchType.slice(1)}`,
    origin: 'RV',
    effectiveDate: next.due,
    lines: lines.map((line) => reversalOf(line, chart)),
  });
  await auditBatch(desk, batch, 'make reversing batch', { after: { reverses: batchName(source) } });
  return { batchesReversed: 1 };
};

/** An accrued payable and its reversal, once both have posted, are no longer owed. */
export const clearAccruals: Step = async ({ desk: { db } }) => {
  await db.query(
    `delete from payables where line_id in (
       select unnest(array_agg(p.line_id)) from payables p join lines l on l.id = p.line_id join batches b on b.id = l.batch_id
       join agencies a on a.code = l.agency join profiles r on r.name = a.profile
       where ${IS_ACCRUAL}
       group by l.agency, b.batch_date, substr(b.batch_type, 2), l.doc_no, l.doc_sfx, l.fund, l.vendor_no, p.kind
       having sum(p.sign * l.amount) = 0 and count(distinct b.batch_type) = 2)`,
  );
  return undefined;
};
