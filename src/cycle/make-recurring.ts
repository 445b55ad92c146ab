import { auditBatch } from '../accounting/batches.js';
import { writeDescription } from '../accounting/descriptions.js';
import { makeBatch } from '../accounting/made-batch.js';
import { dueDate, HAS_MORE_DUE, type Recurring } from '../accounting/recurring.js';
import { amount } from '../values/amount.js';
import type { Step } from './step.js';

/** Away from the clerks' own numbers. */
const FIRST_BATCH_NO = '800';

/** Makes one held batch for the earliest date that is due. A line that fails keeps its errors. */
export const makeRecurring: Step = async ({ desk }) => {
  const { db, today } = desk;
  const [due] = await db.query<Recurring>(
    `select * from recurring where next_due <= $1 and ${HAS_MORE_DUE} order by next_due, agency, code limit 1 for update`,
    [today],
  );
  if (!due) return undefined;
  const { agency, code, made, nextDue, firstDue, frequency, steps, description } = due;
  const docNo = `${due.lines[0]?.docNo.charAt(0)}${code}${String(made + 1).padStart(3, '0')}`;
  const batch = await makeBatch(desk, {
    ...{ agency, batchDate: nextDue, batchType: due.batchType, batchNo: FIRST_BATCH_NO },
    origin: 'RC',
    authors: due.authors,
    effectiveDate: nextDue,
    lines: due.lines.map((line) => ({
      ...line,
      docNo,
      docDate: nextDue,
      amount: amount(line.amount),
    })),
  });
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
