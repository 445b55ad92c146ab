import {
  auditBatch,
  type Batch,
  type BatchKey,
  batchName,
  createBatch,
  HAS_ERRORS,
  type Header,
  type Keeper,
  MOST_LINES,
} from '../accounting/batches.js';
import { loadChart } from '../accounting/chart-loader.js';
import { savedImbalances } from '../accounting/documents.js';
import { shapeEdits } from '../accounting/edits.js';
import { auditOverride, rightsFindings } from '../accounting/entry.js';
import { splitByMasterIndex } from '../accounting/keyed-lines.js';
import { writeLines } from '../accounting/line-store.js';
import { type BatchLine, type KeyedLine, padCode, placeLine } from '../accounting/line.js';
import { EDIT_AND_POST, errorsOf, reviewLine } from '../accounting/review.js';
import { loadSettings } from '../accounting/settings.js';
import { growthOf } from '../db/statistics.js';
import { authorize, type Desk } from '../security/users.js';
import { agencyNamed } from '../tables/typed-rows.js';
import { withCommas, ZERO } from '../values/amount.js';
import { fiscalPeriod } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { fatalOnes, type Finding, Refusal } from '../values/refusal.js';
import { counted, keyOf } from '../values/text.js';
import type { Load, Loaded } from './kind.js';

/** A line of a file, or what made it unreadable. */
export type ImportRow = { lineNo: number } & (
  { key: BatchKey; keyed: KeyedLine; numbered?: Numbered } | { faults: Finding[] }
);

/** What a file that has batch headers and sequence numbers says of a line. */
export interface Numbered {
  seq: number;
  lastSeq: number;
  header: Pick<Header, 'effectiveDate' | 'bfy'>;
}

interface Placed {
  lineNo: number;
  line: BatchLine;
  batch: Batch;
}

const CHUNK_LINES = 2000;

class Loader {
  readonly result = { batches: 0, lines: 0, amount: ZERO, faults: 0, inError: 0 };
  /** Null marks a batch that was refused, whose other lines need not repeat the reason. */
  private readonly batches = new Map<string, Batch | null>();
  /** Where in the file each line of a journal voucher or transfer was, by batch and sequence. */
  private readonly offsetting = new Map<string, number>();
  private waiting: Placed[] = [];
  private found: { lineNo: number; finding: Finding }[] = [];
  private readonly grown: (added: number) => Promise<void>;

  constructor(
    private readonly desk: Desk,
    private readonly request: Load,
    private readonly agencies: string[],
    private readonly fiscalYearFirstMonth: number,
    private readonly keepsErrors: boolean,
    private readonly keptBy?: Keeper,
  ) {
    this.grown = growthOf(desk.db, 'lines');
  }

  async take(row: ImportRow): Promise<void> {
    if (this.waiting.length + this.found.length >= CHUNK_LINES) await this.flush();
    if ('faults' in row) return this.report(row.lineNo, row.faults);
    const { lineNo, keyed, numbered } = row;
    const batch = await this.batchFor(row.key, lineNo, numbered);
    if (!batch) return;
    const { effectiveDate } = keyed;
    const bfy =
      keyed.bfy ??
      (effectiveDate ? fiscalPeriod(effectiveDate, this.fiscalYearFirstMonth).year : null);
    const [shares = []] = await splitByMasterIndex(this.desk, batch.agency, [{ ...keyed, bfy }]);
    for (const [place, share] of shares.entries()) {
      if (++batch.computedCount === MOST_LINES + 1) {
        const message = `A BATCH HOLDS AT MOST ${MOST_LINES} LINES; GIVE THE REST ANOTHER NUMBER`;
        this.report(lineNo, [{ field: 'batchNo', message }]);
      }
      const seq = numbered && place === 0 ? numbered.seq : ++batch.lastSeq;
      this.waiting.push({ lineNo, line: placeLine(share, batch, seq), batch });
    }
  }

  /** Gives each batch the control totals of its lines. */
  async finish(): Promise<void> {
    await this.flush();
    if (this.result.faults === 0 && !this.keepsErrors) await this.checkDocuments();
    if (this.result.faults > 0) return;
    for (const batch of this.batches.values()) {
      if (!batch) continue;
      const { computedCount: count, computedAmount: amount, lastSeq } = batch;
      await this.desk.db.query(
        `update batches set entered_count = $2, computed_count = $2, last_seq = $4,
           entered_amount = $3, computed_amount = $3, balanced = true,
           status = case when ${HAS_ERRORS} then 'E' else 'H' end where id = $1`,
        [batch.id, count, amount.toFixed(), lastSeq],
      );
      const after = { source: this.request.source, count, amount };
      await auditBatch(this.desk, batch, 'import lines', { after });
      this.result.batches += 1;
      this.result.lines += count;
      this.result.amount = this.result.amount.plus(amount);
    }
  }

  private async checkDocuments(): Promise<void> {
    const ids = [...this.batches.values()].flatMap((batch) => batch?.id ?? []);
    for (const { batchId, seq, finding } of await savedImbalances(this.desk.db, ids)) {
      this.report(this.offsetting.get(keyOf(batchId, seq)) ?? 0, [finding]);
    }
    await this.flush();
  }

  private report(lineNo: number, findings: Finding[]): void {
    const fatal = fatalOnes(findings);
    this.result.faults += fatal.length;
    for (const finding of fatal.length > 0 ? fatal : findings) this.found.push({ lineNo, finding });
  }

  private async batchFor(
    given: BatchKey,
    lineNo: number,
    numbered?: Numbered,
  ): Promise<Batch | null> {
    const key = {
      ...given,
      agency: agencyNamed(given.agency, this.agencies),
      batchNo: padCode(given.batchNo, 3),
    };
    let batch = this.batches.get(batchName(key));
    if (batch !== undefined) return batch;
    try {
      this.request.authorizeType(key.batchType);
      const header = { enteredCount: null, enteredAmount: null, effectiveDate: null, bfy: null };
      const rest = { disbursementMethod: '', editMode: EDIT_AND_POST, origin: 'FT' } as const;
      batch = await createBatch(this.desk, {
        ...key,
        ...header,
        ...numbered?.header,
        ...rest,
        keptBy: this.keptBy,
      });
      batch.lastSeq = numbered?.lastSeq ?? 0;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report(lineNo, error.findings);
      batch = null;
    }
    this.batches.set(batchName(key), batch);
    return batch;
  }

  /** Edits and writes the waiting lines, then tells of their faults in the order of the file. */
  private async flush(): Promise<void> {
    for (const [agency, chunk] of groupBy(this.waiting, ({ batch }) => batch.agency))
      await this.load(agency, chunk);
    this.found.sort((a, b) => a.lineNo - b.lineNo);
    for (const { lineNo, finding } of this.found) this.request.report(lineNo, finding);
    [this.waiting, this.found] = [[], []];
  }

  private async load(agency: string, chunk: Placed[]): Promise<void> {
    const { db, user, today } = this.desk;
    const chart = await loadChart(
      db,
      agency,
      chunk.map(({ line }) => line),
    );
    const sound: BatchLine[] = [];
    for (const { lineNo, line: given, batch } of chunk) {
      const context = { chart, batch, today, overridden: false };
      const { line, findings } = reviewLine(given, context, EDIT_AND_POST);
      const barred = rightsFindings(line, user, chart);
      line.findings = errorsOf(findings);
      const isKept =
        this.keepsErrors && shapeEdits.every((edit) => edit(line, context).length === 0);
      const told = isKept ? findings.map((finding) => ({ ...finding, warning: true })) : findings;
      this.report(lineNo, [...barred, ...told]);
      if (line.findings && !isKept) continue;
      this.result.inError += Number(line.findings !== null);
      if (chart.rules.get(line.transCode)?.balancesBy) {
        this.offsetting.set(keyOf(batch.id, line.seq), lineNo);
      }
      await auditOverride(this.desk, batch, line);
      chart.remember(line);
      batch.computedAmount = batch.computedAmount.plus(line.amount);
      sound.push(line);
    }
    await writeLines(db, sound);
    await chart.funds.save(db);
    await this.grown(sound.length);
  }
}

/**
 * Makes held batches of the rows, which come from the file or are worked out from it. With
 * `keepsErrors`, a line that fails its edits but can be stored puts its batch in error instead.
 */
export async function loadBatches(
  load: Load,
  rows: AsyncIterable<ImportRow>,
  { keepsErrors = false, keptBy }: { keepsErrors?: boolean; keptBy?: Keeper } = {},
): Promise<Loaded> {
  const { db, user } = load.desk;
  authorize(user, 'key');
  const agencies = await db.query<{ code: string }>('select code from agencies');
  const { fiscalYearFirstMonth } = await loadSettings(db);
  const loader = new Loader(
    load.desk,
    load,
    agencies.map(({ code }) => code),
    fiscalYearFirstMonth,
    keepsErrors,
    keptBy,
  );
  for await (const row of rows) await loader.take(row);
  await loader.finish();
  const { batches, lines, amount, inError } = loader.result;
  const errors = inError > 0 ? ` (${counted(inError, 'line')} in error)` : '';
  return {
    summary: `${counted(batches, 'batch', 'batches')}, ${counted(lines, 'line')}, ${withCommas(amount)}${errors}`,
    isHeld: batches > 0,
  };
}
