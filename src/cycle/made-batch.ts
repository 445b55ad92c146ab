import { type Batch, type BatchKey, loadBatch } from '../accounting/batches.js';
import { loadChart } from '../accounting/chart-loader.js';
import { type KeyedLine, placeLine } from '../accounting/line.js';
import { writeLines } from '../accounting/line-store.js';
import { EDIT_AND_POST, errorsOf, reviewLine } from '../accounting/review.js';
import { loadSettings, periodFault } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';
import { sum } from '../values/amount.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';

/** A batch that the cycle makes. It has the number that it names, or else the nearest that is free. */
export interface MadeBatch extends BatchKey, Pick<Batch, 'origin' | 'authors'> {
  /** Today is used instead if its month is not open. */
  effectiveDate: PlainDate;
  /** Whoever released the batch that it follows from. Without one, it is held. */
  releasedBy?: string | null;
  lines: KeyedLine[];
}

async function insertHeader(desk: Desk, made: MadeBatch): Promise<Batch> {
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
       disbursement_method, computed_count, last_seq, computed_amount, authors, released_by, status, balanced)
     values ($1, $2, $3, $4, $5, 2, $6, $7, '', $8, $8, $9, $10, $11,
       case when $11::text is null then 'H' else 'R' end, $11 is not null)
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
    ],
  );
  return created ? loadBatch(desk, created.id) : insertHeader(desk, made);
}

/** A line that fails its edits keeps its errors. */
export async function makeBatch(desk: Desk, made: MadeBatch): Promise<Batch> {
  const { db, today } = desk;
  const batch = await insertHeader(desk, made);
  const given = made.lines.map((keyed, before) => placeLine(keyed, batch, before + 1));
  const chart = await loadChart(db, batch.agency, given);
  const lines = given.map((each) => {
    const { line, findings } = reviewLine(
      each,
      { chart, batch, today, overridden: false },
      EDIT_AND_POST,
    );
    return { ...line, findings: errorsOf(findings) };
  });
  await writeLines(db, lines);
  await chart.funds.save(db);
  return batch;
}
