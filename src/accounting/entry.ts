import { onlyRow } from '../db/database.js';
import { atomically, type Desk, denial, may, type User } from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import { type Finding, refuse, refuseUnlessClean } from '../values/refusal.js';
import {
  auditBatch,
  type Batch,
  loadBatch,
  lockForChange,
  MOST_LINES,
  noteChange,
} from './batches.js';
import type { Chart } from './chart.js';
import { loadChart } from './chart-loader.js';
import { takesBatchType, unknownEncumbrance, vendorIsValid } from './edits.js';
import { encumberedCoding } from './funds.js';
import { type BatchLine, type KeyedLine, lineFrom, type SavedLine } from './line.js';
import { writeLines } from './line-store.js';
import { EDIT_AND_POST, type Review, reviewLine } from './review.js';

// Adding, changing and deleting one line at a time, as the entry screens do.

/** A line as a user last saw it. */
export interface SeenLine {
  seq: number;
  version: number;
}

export interface Entry {
  batchId: number;
  keyed: KeyedLine;
  replacing?: SeenLine;
}

export const placeLine = (keyed: KeyedLine, batch: Batch, seq: number): BatchLine => ({
  ...lineFrom(keyed, batch),
  batchId: batch.id,
  seq,
  hold: null,
  findings: null,
});

export const overrideFindings = (line: BatchLine, user: User): Finding[] =>
  line.fundOverride !== '' && !may(user, 'override')
    ? [{ field: 'fundOverride', message: denial(user, 'override') }]
    : [];

export interface LineRange {
  afterSeq?: number;
  beforeSeq?: number;
  inError?: boolean;
  limit: number;
}

export async function batchLines(
  { db }: Desk,
  batch: Batch,
  range: LineRange,
): Promise<SavedLine[]> {
  const backward = range.beforeSeq !== undefined;
  const lines = await db.query<SavedLine>(
    `select * from lines where batch_id = $1 and seq ${backward ? '<' : '>'} $2
       and (findings is not null or not $3)
     order by seq ${backward ? 'desc' : 'asc'} limit $4`,
    [batch.id, range.beforeSeq ?? range.afterSeq ?? 0, range.inError ?? false, range.limit],
  );
  return backward ? lines.reverse() : lines;
}

/** The document that was keyed last, or blank if the batch has no lines. */
export async function latestDocument(desk: Desk, batch: Batch): Promise<string> {
  const [line] = await batchLines(desk, batch, { beforeSeq: batch.lastSeq + 1, limit: 1 });
  return line?.docNo ?? '';
}

export async function loadLine(desk: Desk, batch: Batch, seq: number): Promise<SavedLine> {
  const [line] = await batchLines(desk, batch, { afterSeq: seq - 1, limit: 1 });
  return line?.seq === seq ? line : refuse(`LINE ${seq} HAS BEEN DELETED`);
}

async function lineAsSeen(desk: Desk, batch: Batch, seen: SeenLine): Promise<SavedLine> {
  const line = await loadLine(desk, batch, seen.seq);
  if (line.version !== seen.version) {
    refuse(`ANOTHER USER HAS CHANGED LINE ${seen.seq} SINCE IT WAS SHOWN; RECALL IT AGAIN`);
  }
  return line;
}

export async function documentTotal({ db }: Desk, batch: Batch, docNo: string): Promise<Amount> {
  const { total } = await onlyRow<{ total: Amount | null }>(
    db,
    'select sum(amount) as total from lines where agency = $1 and doc_no = $2 and batch_id = $3',
    [batch.agency, docNo, batch.id],
  );
  return total ?? ZERO;
}

/** A changed line keeps the elements that its screen does not show. */
async function review(
  desk: Desk,
  batch: Batch,
  entry: Entry,
  editMode: number,
): Promise<Review & { chart: Chart; prior?: SavedLine }> {
  const prior = entry.replacing && (await lineAsSeen(desk, batch, entry.replacing));
  const given = placeLine({ ...prior, ...entry.keyed }, batch, prior?.seq ?? batch.lastSeq + 1);
  const chart = await loadChart(desk.db, batch.agency, prior ? [prior, given] : [given]);
  const context = { chart, batch, today: desk.today, overridden: false };
  const { line, findings } = reviewLine(given, context, editMode, prior);
  return { line, findings: [...overrideFindings(line, desk.user), ...findings], chart, prior };
}

export interface Saved {
  batch: Batch;
  line: BatchLine;
  documentTotal: Amount;
}

export function saveLine(
  outer: Desk,
  entry: Entry,
  acceptedWarnings: string[] = [],
): Promise<Saved> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, { id: entry.batchId });
    if (!entry.replacing && batch.computedCount >= MOST_LINES) {
      refuse(`A BATCH HOLDS AT MOST ${MOST_LINES} LINES; START ANOTHER`);
    }
    const { line, findings, chart, prior } = await review(desk, batch, entry, batch.editMode);
    refuseUnlessClean(findings, acceptedWarnings);
    await writeLines(desk.db, [line]);
    await chart.funds.save(desk.db);
    await noteChange(desk, batch.id, {
      count: prior ? 0 : 1,
      amount: line.amount.minus(prior?.amount ?? ZERO),
      lastSeq: line.seq,
    });
    const after = { ...line, findings: findings.length > 0 ? findings : null };
    await auditBatch(desk, batch, prior ? 'change line' : 'add line', { before: prior, after });
    return { batch, line, documentTotal: await documentTotal(desk, batch, line.docNo) };
  });
}

/** The coding and vendor of the line's encumbrance, with a code that can pay it. */
async function fromEncumbrance({ db }: Desk, batch: Batch, line: BatchLine): Promise<KeyedLine> {
  if (line.refDoc === '') return {};
  const chart = await loadChart(db, batch.agency, [line]);
  const item = chart.funds.encumbrance(line.refDoc, line.refSfx);
  if (!item) return {};
  const payers = [...chart.rules.values()].filter(
    (rule) =>
      rule.effect === 'liquidate' &&
      rule.encumbranceKind === item.kind &&
      takesBatchType(rule, batch.batchType),
  );
  const payer = payers.find((rule) => rule.code === line.transCode) ?? payers[0];
  const coding = encumberedCoding
    .filter((name) => item[name] !== '')
    .map((name) => [name, item[name]]);
  return { ...(Object.fromEntries(coding) as KeyedLine), transCode: payer?.code ?? line.transCode };
}

/** Looks up encumbrance and vendor, and says what saving would find. It saves nothing. */
export async function previewLine(desk: Desk, entry: Entry): Promise<Review> {
  const batch = await loadBatch(desk, entry.batchId);
  const given = placeLine(entry.keyed, batch, 0);
  const keyed = { ...entry.keyed, ...(await fromEncumbrance(desk, batch, given)) };
  const { line, findings, chart } = await review(desk, batch, { ...entry, keyed }, EDIT_AND_POST);
  // A failed look-up is the answer to this key, however much of the line is still blank.
  const lookUps = [
    ...(line.refDoc && !chart.funds.encumbrance(line.refDoc, line.refSfx)
      ? unknownEncumbrance(line)
      : []),
    ...vendorIsValid(line, { chart, batch, today: desk.today, overridden: false }),
  ];
  return { line, findings: lookUps.length > 0 ? lookUps : findings };
}

export function deleteLines(outer: Desk, batchId: number, seen: SeenLine[]): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, { id: batchId });
    const lines: SavedLine[] = [];
    for (const each of seen) lines.push(await lineAsSeen(desk, batch, each));
    const { funds } = await loadChart(desk.db, batch.agency, lines);
    for (const line of lines) {
      if (line.hold) funds.release(line, line.hold);
      await desk.db.query('delete from lines where id = $1', [line.id]);
      await noteChange(desk, batch.id, { count: -1, amount: line.amount.negated() });
      await auditBatch(desk, batch, 'delete line', { before: line });
    }
    await funds.save(desk.db);
  });
}
