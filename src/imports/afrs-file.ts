import { batchExists, type BatchKey, batchName } from '../accounting/batches.js';
import { taxIdDigits, taxIdSealer, withDocument } from '../accounting/keyed-lines.js';
import type { KeyedLine } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import { type Cells, positionsOf, readRecord } from '../files/fixed-width.js';
import { type Layout, loadLayout } from '../files/layout-file.js';
import { readRecords } from '../files/record-reader.js';
import { authorize, worksIn } from '../security/users.js';
import { type Amount, isAmount, ZERO } from '../values/amount.js';
import { type BiennialMonth, postingPeriod } from '../values/biennium.js';
import { type Finding, Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { type ImportRow, loadBatches, type Numbered } from './batch-loader.js';
import type { Kind, Load, Loaded } from './kind.js';

// The 950-byte interface. The file is read twice: first for its batches, then for their lines.

/** One appearance of a batch ID in the file. */
interface Found extends BatchKey {
  lineNo: number;
  month?: BiennialMonth;
  count: number;
  amount: Amount;
  lastSeq: number;
  rejection?: string;
}

type Keyed = BatchKey & { recordType: string; seq: string };

const ORIGINAL = 'A';

class AfrsReader {
  readonly layout: Layout = loadLayout('afrs');
  readonly batches: Found[] = [];
  /** The batch of each detail, by its line. */
  private readonly batchOf = new Map<number, Found>();
  private readonly latest = new Map<string, Found>();
  private readonly sequences = new Map<Found, Set<number>>();
  records = 0;
  isSound = true;

  constructor(private readonly load: Load) {}

  async survey(): Promise<void> {
    for await (const { lineNo, text } of readRecords(this.load.file, this.layout.length)) {
      this.records++;
      const key = this.read(lineNo, 'key', text) as Keyed | undefined;
      const blank = key && Object.entries(key).find(([, value]) => !value)?.[0];
      if (blank)
        this.fault(lineNo, {
          field: blank,
          message: `${positionsOf(this.layout, 'key', blank)}: REQUIRED`,
        });
      if (!key || blank) continue;
      const isHeader = Number(key.seq) === 0;
      const cells = this.read(lineNo, isHeader ? 'header' : 'detail', text);
      const batch = this.batchFor(
        { ...key, batchNo: key.batchNo.padStart(3, '0') },
        lineNo,
        isHeader,
      );
      if (key.recordType !== ORIGINAL)
        batch.rejection ??= `TRANSACTION TYPE ${key.recordType} IS NOT ${ORIGINAL}`;
      if (isHeader)
        batch.month = { biennium: String(cells?.biennium), fiscalMonth: String(cells?.inputMonth) };
      else this.count(batch, lineNo, Number(key.seq), cells?.amount);
    }
  }

  async *lines(firstMonth: number): AsyncGenerator<ImportRow> {
    const { file, progress, desk } = this.load;
    const seal = taxIdSealer(desk);
    for await (const { lineNo, text } of readRecords(file, this.layout.length, progress)) {
      const batch = this.batchOf.get(lineNo);
      if (!batch?.month || batch.rejection) continue;
      const { agency, batchDate, batchType, batchNo, lastSeq, month } = batch;
      const key = { agency, batchDate, batchType, batchNo };
      const { cells } = readRecord(this.layout, 'detail', text);
      const texts = cells as Record<string, string>;
      try {
        const period = (of: BiennialMonth, field: string): Numbered['header'] =>
          postingPeriod(of, firstMonth, [batchDate, desk.today], field);
        const posting = {
          biennium: texts.biennium || month.biennium,
          fiscalMonth: texts.postingMonth || texts.inputMonth || month.fiscalMonth,
        };
        const digits = texts.vendorNo || !texts.taxId ? '' : taxIdDigits(texts.taxId);
        if (digits === undefined) refuse('MUST BE NINE DIGITS', 'taxId');
        const taxId = digits && (await seal(digits));
        const line = {
          ...cells,
          ...period(posting, 'postingMonth'),
          agency: texts.postingAgency,
          taxId,
        } as KeyedLine;
        const numbered = { seq: Number(cells.seq), lastSeq, header: period(month, 'inputMonth') };
        yield { lineNo, key, keyed: withDocument(line, key), numbered };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        yield { lineNo, faults: error.findings };
      }
    }
  }

  private fault(lineNo: number, finding: Finding): void {
    this.isSound = false;
    this.load.report(lineNo, finding);
  }

  private read(lineNo: number, record: string, text: string): Cells | undefined {
    const { cells, faults } = readRecord(this.layout, record, text);
    for (const finding of faults) this.fault(lineNo, finding);
    return faults.length === 0 ? cells : undefined;
  }

  /** A second header starts a duplicate, which takes the details that follow it. */
  private batchFor(key: BatchKey, lineNo: number, isHeader: boolean): Found {
    const known = this.latest.get(batchName(key));
    if (known && !(isHeader && known.month)) return known;
    const rejection = known && `DUPLICATE BATCH: ALSO ON LINE ${known.lineNo}`;
    const batch = { ...key, lineNo, count: 0, amount: ZERO, lastSeq: 0, rejection };
    this.latest.set(batchName(key), batch);
    this.batches.push(batch);
    return batch;
  }

  private count(batch: Found, lineNo: number, seq: number, amount: Cells[string]): void {
    const used = this.sequences.get(batch) ?? new Set();
    if (used.has(seq))
      this.fault(lineNo, {
        field: 'seq',
        message: `SEQUENCE NUMBER ${seq} IS ALREADY IN THIS BATCH`,
      });
    this.sequences.set(batch, used.add(seq));
    this.batchOf.set(lineNo, batch);
    batch.count++;
    batch.lastSeq = Math.max(batch.lastSeq, seq);
    if (isAmount(amount)) batch.amount = batch.amount.plus(amount);
  }
}

/** Records each batch that cannot be kept, for report DWP8001, and returns how many there are. */
async function reject({ desk, source, report }: Load, batches: Found[]): Promise<number> {
  const { db, user, today } = desk;
  const agencies = await db.query<{ code: string }>(
    "select code from agencies where profile = 'AFRS'",
  );
  for (const batch of batches) {
    const { agency, batchDate, batchType, batchNo, count, amount, lineNo } = batch;
    if (!agencies.some(({ code }) => code === agency) || !worksIn(user, agency)) {
      report(lineNo, {
        field: 'agency',
        message: `${agency} IS NOT AN AFRS AGENCY THAT ${user.id} WORKS IN`,
      });
      batch.rejection = '-';
      continue;
    }
    if (!batch.month) batch.rejection ??= 'MISSING BATCH HEADER';
    if (count === 0) batch.rejection ??= 'THE HEADER HAS NO TRANSACTIONS';
    if (await batchExists(desk, batch)) batch.rejection ??= 'DUPLICATE BATCH: ALREADY IN THE BOOKS';
    if (!batch.rejection) continue;
    report(lineNo, {
      message: `BATCH ${batchName(batch)} IS REJECTED. ${batch.rejection}`,
      warning: true,
    });
    await db.query(
      `insert into rejected_batches (agency, batch_date, batch_type, batch_no, count, amount, reason, source, user_id, business_date)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
      [
        agency,
        batchDate,
        batchType,
        batchNo,
        count,
        amount.toFixed(),
        batch.rejection,
        source,
        user.id,
        today,
      ],
    );
  }
  return batches.filter(({ rejection }) => rejection).length;
}

async function loadAfrs(load: Load): Promise<Loaded> {
  authorize(load.desk.user, 'key');
  const reader = new AfrsReader(load);
  await reader.survey();
  const rows = reader.records;
  if (!reader.isSound) return { summary: '', isHeld: false, rows };
  const rejected = await reject(load, reader.batches);
  const { fiscalYearFirstMonth } = await loadSettings(load.desk.db);
  const loaded = await loadBatches(load, reader.lines(fiscalYearFirstMonth), { keepsErrors: true });
  if (rejected === 0) return { ...loaded, rows };
  const rejections = `${counted(rejected, 'batch was', 'batches were')} rejected`;
  return loaded.isHeld
    ? {
        summary: `${loaded.summary}, held for release; ${rejections}, and report DWP8001 says why`,
        isHeld: false,
        rows,
      }
    : {
        ...loaded,
        rows,
        failure: `Nothing was imported: ${rejections}. See report DWP8001, then correct the file.`,
      };
}

export const afrsFile: Kind = {
  name: 'afrs',
  screenId: 'IN.1',
  columns: {},
  isRepeatable: true,
  load: loadAfrs,
};
