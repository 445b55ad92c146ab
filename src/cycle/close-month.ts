import { auditBatch, type Batch } from '../accounting/batches.js';
import { dropLines } from '../accounting/made-batch.js';
import { CUT_OFF_BATCHES, nextClosing } from '../accounting/periods.js';
import { exclusively, locks } from '../db/locks.js';
import { unreleased } from '../reports/batch-reports.js';
import { budget, openEncumbrances, trialBalance } from '../reports/ledger-reports.js';
import { spoolAsked } from '../reports/spool.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { closeYear } from './close-year.js';
import { postBatches } from './post-batches.js';
import type { Step } from './step.js';

async function deleteWithLines(desk: Desk, batch: Batch): Promise<void> {
  const { db } = desk;
  const lines = await dropLines(db, batch);
  const transactions = await db.query('select draft from transactions where batch_id = $1', [
    batch.id,
  ]);
  const descriptions = await db.query('select * from voucher_descriptions where batch_id = $1', [
    batch.id,
  ]);
  await db.query('delete from batches where id = $1', [batch.id]);
  await auditBatch(desk, batch, 'cut off batch', {
    before: { ...batch, lines, descriptions, transactions },
  });
}

/** Deletes the month's unreleased batches. Each agency gets a list, from which to key them again. */
async function cutOff(desk: Desk, monthEnd: PlainDate): Promise<number> {
  await desk.db.query(`${CUT_OFF_BATCHES} order by b.id for update of b`, [monthEnd]);
  // Read again under the locks: a clerk may just have added a line in the new month.
  const batches = await desk.db.query<Batch>(
    `${CUT_OFF_BATCHES} order by b.agency, b.id for update of b`,
    [monthEnd],
  );
  for (const [agency, own] of groupBy(batches, (batch) => batch.agency)) {
    await spoolAsked(desk, unreleased, { agency });
    for (const batch of own) await deleteWithLines(desk, batch);
  }
  return batches.length;
}

async function spoolStatements(desk: Desk, year: number, month: number): Promise<void> {
  const agencies = await desk.db.query<{ agency: string }>(
    'select distinct agency from balances order by 1',
  );
  for (const { agency } of agencies) {
    await spoolAsked(desk, trialBalance, { agency, year, month });
    await spoolAsked(desk, budget, { agency, year });
    if (month !== 12) continue;
    await spoolAsked(desk, trialBalance, { agency, year, month: 13 });
    await spoolAsked(desk, openEncumbrances, { agency });
  }
}

/** Closes the oldest open month, all or nothing, if two people have said so. */
export const closeMonth: Step = (run) =>
  exclusively(run.desk.db, locks.closing, async (db) => {
    const { desk, cycleId } = run;
    const { monthEnd, year, month, requestedBy, approvedBy } = await nextClosing(desk);
    if (!requestedBy || !approvedBy || desk.today <= monthEnd) return undefined;
    // A batch that was released while the cycle ran has met the cut-off.
    const late = await postBatches(run);
    if (late) return late;
    const batchesCutOff = await cutOff(desk, monthEnd);
    if (month === 12) await closeYear(run, { monthEnd, year, requestedBy, approvedBy });
    await db.query('update settings set closed_through = $1', [monthEnd]);
    await db.query('update closings set cycle_id = $2 where month_end = $1', [monthEnd, cycleId]);
    await spoolStatements(desk, year, month);
    const after = { cycle: cycleId, batchesCutOff };
    await audit(desk, { action: 'close month', agency: '', subject: `month ${monthEnd}`, after });
    return { monthsClosed: 1, batchesCutOff };
  });
