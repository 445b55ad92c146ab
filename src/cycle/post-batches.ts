import { auditBatch, type Batch, BATCHES, MOST_LINES } from '../accounting/batches.js';
import { AWAITS_OTHER_SIDE } from '../accounting/cash-codes.js';
import { loadChart } from '../accounting/chart-loader.js';
import { type Chart, creditsPayee, effectOf } from '../accounting/chart.js';
import { type Imbalance, imbalances } from '../accounting/documents.js';
import { type EditContext, isReversing } from '../accounting/edits.js';
import { writeLines } from '../accounting/line-store.js';
import type { BatchLine, SavedLine } from '../accounting/line.js';
import {
  EDIT_AND_POST,
  errorsOf,
  recheckLine,
  reviewLine,
  withWarnings,
} from '../accounting/review.js';
import type { Database } from '../db/database.js';
import { processTransactions } from '../open-items/processing.js';
import type { Transaction } from '../open-items/transaction-store.js';
import { objectionsTo, postRun } from '../payroll/posting.js';
import { sum } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import type { Finding } from '../values/refusal.js';
import { generateBatches } from './generate-batches.js';
import { journalize, type Liquidation } from './journal.js';
import { scheduleReversals } from './reverse-batches.js';
import type { Run, Step } from './step.js';

const MOST_BATCHES = 500;

/** Of `batches`. Claims that have not been edited and counted against funds wait for the night. */
export const EXPEDITED = `status = 'R' and edit_mode >= ${EDIT_AND_POST}
  and exists (select from lines where batch_id = batches.id and disbursement_method = 'E')`;

/** The next released batches, all of one agency, with no more lines than one keyed batch may have. A larger payroll goes alone. */
async function takeBatches({ desk: { db, today }, isExpedite }: Run): Promise<Batch[] | undefined> {
  const isWanted = `${isExpedite ? EXPEDITED : "status = 'R'"} and not ${AWAITS_OTHER_SIDE}
    and (transaction_count = 0 or effective_date <= $3)`;
  const waiting = await db.query<{ id: number }>(
    `select id from (
       select id, computed_count, sum(computed_count) over (order by id) as lines from batches
       where ${isWanted} and agency = (select agency from batches where ${isWanted} order by id limit 1)
       order by id limit $1) queue
     where lines <= $2 or lines = computed_count`,
    [MOST_BATCHES, MOST_LINES, today],
  );
  if (waiting.length === 0) return undefined;
  // The status is tested again under the lock: a supervisor may just have held one.
  return db.query<Batch>(
    `${BATCHES} where b.id = any ($1) and b.status = 'R' order by b.id for no key update of b`,
    [waiting.map(({ id }) => id)],
  );
}

/** A plain expenditure that already holds its funds can post without locking them. */
const isSettled = (line: SavedLine): boolean =>
  (line.hold === 'expend' || line.hold === 'none') && line.warrantNo === '';

interface Outcome {
  /** Lines that differ from what is stored. */
  rewritten: BatchLine[];
  liquidations: Liquidation[];
  failed: SavedLine[];
}

/** Lines that give funds go first, so that the rest of their document can take them. */
function inPostingOrder(lines: SavedLine[], { rules }: Chart): SavedLine[] {
  const gives = (line: SavedLine): number => {
    const rule = rules.get(line.transCode);
    return Number(rule !== undefined && ['refund', 'appropriate'].includes(effectOf(line, rule)));
  };
  return lines.toSorted((a, b) => gives(b) - gives(a));
}

function unbalanced(lines: SavedLine[], { rules }: Chart): Imbalance[] {
  return imbalances(
    lines.flatMap((line) => {
      const rule = rules.get(line.transCode);
      return rule?.balancesBy ? [{ ...line, side: rule.side, balancesBy: rule.balancesBy }] : [];
    }),
  );
}

/** A document, a line that stands alone or a payroll posts whole or not at all. An `objection` stops it. */
function postDocument(
  lines: SavedLine[],
  context: EditContext,
  outcome: Outcome,
  objection?: Finding,
): void {
  const { funds, rules } = context.chart;
  const rewritten: BatchLine[] = [];
  const liquidations: Outcome['liquidations'] = [];
  const checked: SavedLine[] = [];
  const faults = unbalanced(lines, context.chart);
  const passed = funds.tentatively(() => {
    for (const saved of inPostingOrder(lines, context.chart)) {
      const { line, findings } = saved.hold
        ? { line: saved, findings: recheckLine(saved, context) }
        : reviewLine(saved, context, EDIT_AND_POST);
      const unequal = faults.flatMap(({ seq, finding }) => (seq === saved.seq ? finding : []));
      const errors = errorsOf([
        ...findings,
        ...unequal,
        ...(objection && saved === lines[0] ? [objection] : []),
      ]);
      checked.push({ ...saved, findings: errors });
      if (errors || !line.hold) continue;
      const warnings = withWarnings(line.warnings, findings);
      if (line !== saved || saved.findings || warnings !== saved.warnings)
        rewritten.push({ ...line, findings: null, warnings });
      const amount = funds.post(line, line.hold, rules.get(line.transCode)?.encumbranceKind ?? '');
      if (!amount.isZero()) liquidations.push({ id: saved.id, amount });
    }
    return checked.every((line) => !line.findings);
  });
  outcome.rewritten.push(...(passed ? rewritten : checked));
  if (passed) outcome.liquidations.push(...liquidations);
  else outcome.failed.push(...checked);
}

function editAll(
  batches: Batch[],
  lines: SavedLine[],
  chart: Chart,
  { desk }: Run,
  objections: Map<number, Finding>,
): Outcome {
  const outcome: Outcome = { rewritten: [], liquidations: [], failed: [] };
  const byBatch = groupBy(lines, (line) => line.batchId);
  for (const batch of batches) {
    const overridden = batch.overriddenBy !== null;
    const context = { chart, batch, today: desk.today, overridden, isPosting: true };
    const documents = groupBy(byBatch.get(batch.id) ?? [], (line) =>
      batch.keptBy === 'PAY'
        ? ''
        : chart.linesStandAlone && !chart.rules.get(line.transCode)?.balancesBy
          ? line.seq
          : line.docNo,
    );
    for (const document of documents.values())
      postDocument(document, context, outcome, objections.get(batch.id));
  }
  return outcome;
}

/** The failed lines keep their batch ID, sequence numbers and authors, and need a new release. Says if all failed. */
async function returnErrors(
  { desk, cycleId }: Run,
  batch: Batch,
  failed: SavedLine[],
  transactions: Transaction[],
): Promise<boolean> {
  const amount = sum(failed.map((line) => line.amount));
  await auditBatch(desk, batch, 'return errors', { after: { count: failed.length, amount } });
  await desk.db.query('insert into returned_lines values ($1, $2, $3, $4, $5, $6, $7)', [
    cycleId,
    batch.agency,
    failed.length,
    amount.toFixed(),
    batch.batchDate,
    batch.batchType,
    batch.batchNo,
  ]);
  if (failed.length === batch.computedCount && transactions.length === batch.transactionCount) {
    await desk.db.query(
      `update batches set status = 'E', origin = 'ER', edit_mode = 3, approved_by = null,
         approval_level = 0, overridden_by = null, released_by = null, released_on = null,
         entered_count = computed_count, entered_amount = computed_amount, version = version + 1
       where id = $1`,
      [batch.id],
    );
    return true;
  }
  await desk.db.query(
    `with returned as (
       insert into batches (agency, batch_date, batch_type, batch_no, generation, status, origin,
         edit_mode, effective_date, bfy, disbursement_method, entered_count, computed_count,
         entered_amount, computed_amount, last_seq, balanced, authors, due_date, pdt, is_generated, kept_by, transaction_count, stake)
       select agency, batch_date, batch_type, batch_no, generation + 1, 'E', 'ER', 3, effective_date,
         bfy, disbursement_method, $2, $2, $3, $3, last_seq, true, authors, due_date, pdt, is_generated, kept_by, $6, $7
       from batches where id = $1 returning id
     ), descriptions as (
       update voucher_descriptions set batch_id = (select id from returned)
       where batch_id = $1 and doc_no = any ($4)
     ), moved as (
       update transactions set batch_id = (select id from returned) where batch_id = $1 and findings is not null
     )
     update lines set batch_id = (select id from returned) where batch_id = $1 and seq = any ($5)`,
    [
      batch.id,
      failed.length,
      amount.toFixed(),
      failed.map((line) => line.docNo),
      failed.map((line) => line.seq),
      transactions.length,
      sum(transactions.map(({ stake }) => stake)).toFixed(),
    ],
  );
  return false;
}

/** What has posted for a payee waits for the credits of its batch that have not. */
async function awaitCredits(db: Database, credits: SavedLine[]): Promise<void> {
  if (credits.length === 0) return;
  await db.query(
    `update payables p set awaits = c.ids from lines l join (
       select "batchId", "vendorNo", array_agg(id) as ids
       from json_to_recordset($1) as credit (id bigint, "batchId" bigint, "vendorNo" text) group by 1, 2
     ) c on (c."batchId", c."vendorNo") = (l.batch_id, l.vendor_no) where l.id = p.line_id`,
    [JSON.stringify(credits.map(({ id, batchId, vendorNo }) => ({ id, batchId, vendorNo })))],
  );
}

/** Edits released batches again, posts the documents that pass, and returns the rest. */
export const postBatches: Step = async (run) => {
  const { db } = run.desk;
  const batches = await takeBatches(run);
  if (!batches?.[0]) return batches && {};
  const lines = await db.query<SavedLine>(
    'select * from lines where batch_id = any ($1) order by batch_id, seq',
    [batches.map(({ id }) => id)],
  );
  const chart = await loadChart(
    db,
    batches[0].agency,
    lines,
    lines.filter((line) => !isSettled(line)),
  );
  const payrolls = batches.filter(({ keptBy }) => keptBy === 'PAY');
  const { rewritten, liquidations, failed } = editAll(
    batches,
    lines,
    chart,
    run,
    await objectionsTo(db, payrolls),
  );
  await writeLines(db, rewritten);
  await chart.funds.save(db);

  const failures = groupBy(failed, (line) => line.batchId);
  const refused = await processTransactions(run.desk, run.cycleId, batches, failed);
  const posting: number[] = [];
  for (const batch of batches) {
    const errors = failures.get(batch.id) ?? [];
    const own = refused.filter(({ batchId }) => batchId === batch.id);
    if (errors.length + own.length > 0 && (await returnErrors(run, batch, errors, own))) continue;
    posting.push(batch.id);
    await auditBatch(run.desk, batch, 'post batch', { after: { cycle: run.cycleId } });
  }
  await journalize(run, 'post', posting, liquidations);
  for (const batch of payrolls) if (posting.includes(batch.id)) await postRun(run.desk, batch);
  const credits = failed.filter(
    (line) =>
      creditsPayee(line, chart.rules.get(line.transCode)) &&
      (chart.linesStandAlone || line.reverse !== ''),
  );
  await awaitCredits(db, credits);
  const reversing = batches.filter(
    ({ id, batchType }) => posting.includes(id) && isReversing(batchType, chart),
  );
  await scheduleReversals(db, reversing);
  const having = (test: (line: SavedLine) => unknown): Batch[] => {
    const ids = new Set(lines.filter(test).map(({ batchId }) => batchId));
    return batches.filter(({ id }) => ids.has(id) && posting.includes(id));
  };
  const unpaid = having((line) => !chart.rules.get(line.transCode)?.paymentCode).map(
    ({ id }) => id,
  );
  await db.query('insert into unreconciled select unnest($1::bigint[])', [unpaid]);
  return {
    batchesGenerated: await generateBatches(
      run.desk,
      having((line) => line.secondAgency),
    ),
    batchesPosted: posting.length,
    linesPosted: lines.length - failed.length,
    linesInError: failed.length,
  };
};
