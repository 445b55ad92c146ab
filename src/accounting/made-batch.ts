import type { Database } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { sum } from '../values/amount.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import { type Batch, type BatchKey, type Keeper, loadBatch } from './batches.js';
import { loadChart } from './chart-loader.js';
import { Chart } from './chart.js';
import type { EditContext } from './edits.js';
import { writeLines } from './line-store.js';
import { type KeyedLine, placeLine, type SavedLine } from './line.js';
import { EDIT_AND_POST, errorsOf, type Review, reviewLine } from './review.js';
import { loadSettings, periodFault } from './settings.js';

/** A batch whose ID nobody keys. It has the number that it names, or else the nearest that is free. */
export interface MadeBatch extends BatchKey, Pick<Batch, 'origin' | 'authors'> {
  keptBy?: Keeper | '';
  /** Today is used instead if its month is not open. */
  effectiveDate: PlainDate;
  /** Whoever released the batch that it follows from. Without one, it is held. */
  releasedBy?: string | null;
  lines: KeyedLine[];
}

/** With the totals of its lines, which the caller goes on to write. */
export async function insertHeader(desk: Desk, made: MadeBatch): Promise<Batch> {
  const { db, today } = desk;
  const { agency, batchDate, batchType, origin, authors, releasedBy = null, lines } = made;
  const settings = await loadSettings(db);
  const effectiveDate = periodFault(made.effectiveDate, settings, today)
    ? today
    : made.effectiveDate;
  const { year } = fiscalPeriod(effectiveDate, settings.fiscalYearFirstMonth);
  const [free] = await db.query<{ batchNo: string }>(
    `select batch_no from generate_series(1, 999) n, to_char(n, 'FM000') batch_no
     where batch_no not in (select batch_no from batches where (agency, batch_date, batch_type) = ($1, $2, $3))
     order by n < $4, abs(n - $4) limit 1`,
    [agency, batchDate, batchType, Number(made.batchNo)],
  );
  if (!free) {
    throw new Error(
      `Agency ${agency} has no batch number of type ${batchType} free on ${batchDate}. Delete an empty batch of that day.`,
    );
  }
  const amount = sum(lines.flatMap((line) => line.amount ?? [])).toFixed();
  const [created] = await db.query<{ id: number }>(
    `insert into batches (agency, batch_date, batch_type, batch_no, origin, edit_mode, effective_date, bfy,
       disbursement_method, computed_count, last_seq, computed_amount, authors, released_by, status, balanced, kept_by)
     values ($1, $2, $3, $4, $5, 2, $6, $7, '', $8, $8, $9, $10, $11,
       case when $11::text is null then 'H' else 'R' end, $11 is not null, $12)
     on conflict do nothing returning id`,
    [
      agency,
      batchDate,
      batchType,
      free.batchNo,
      origin,
      effectiveDate,
      year,
      lines.length,
      amount,
      authors,
      releasedBy,
      made.keptBy ?? '',
    ],
  );
  return created ? loadBatch(desk, created.id) : insertHeader(desk, made);
}

/** Edits lines and writes them from `firstSeq` on. One that fails keeps its errors. The totals are the caller's. */
export async function writeReviewed(
  { db, today }: Desk,
  batch: Batch,
  keyed: KeyedLine[],
  firstSeq: number,
  context: Partial<EditContext> = {},
): Promise<{ reviews: Review[]; chart: Chart }> {
  const given = keyed.map((each, before) => placeLine(each, batch, firstSeq + before));
  const chart = await loadChart(db, batch.agency, given);
  const reviews = given.map((each) =>
    reviewLine(each, { chart, batch, today, overridden: false, ...context }, EDIT_AND_POST),
  );
  await writeLines(
    db,
    reviews.map(({ line, findings }) => ({ ...line, findings: errorsOf(findings) })),
  );
  await chart.funds.save(db);
  return { reviews, chart };
}

export async function makeBatch(desk: Desk, made: MadeBatch): Promise<Batch> {
  const batch = await insertHeader(desk, made);
  await writeReviewed(desk, batch, made.lines, 1);
  return batch;
}

/** Deletes the lines of a locked batch, or of one document in it, and frees their funds. The totals are the caller's. */
export async function dropLines(db: Database, batch: Batch, docNo?: string): Promise<SavedLine[]> {
  const lines = await db.query<SavedLine>(
    'with gone as (delete from lines where batch_id = $1 and doc_no = coalesce($2, doc_no) returning *) select * from gone order by seq',
    [batch.id, docNo],
  );
  const { funds } = await loadChart(db, batch.agency, lines);
  for (const line of lines) if (line.hold) funds.release(line, line.hold);
  await funds.save(db);
  return lines;
}

/** Takes a batch's totals afresh from what it holds. Such a batch has no control totals to disagree with. */
export async function recount(db: Database, batchId: number): Promise<void> {
  await db.query(
    `update batches b set entered_count = null, entered_amount = null,
       (computed_count, computed_amount, last_seq) = (select count(*), coalesce(sum(amount), 0),
         greatest(max(seq), b.last_seq) from lines where batch_id = b.id),
       (transaction_count, stake) = (select count(*), coalesce(sum(stake), 0) from transactions where batch_id = b.id)
     where id = $1`,
    [batchId],
  );
}
