import {
  atomically,
  authorizeDeletion,
  denial,
  type Desk,
  may,
  type User,
} from '../security/users.js';
import { sum, ZERO } from '../values/amount.js';
import { type Finding, refuse, refuseUnlessClean } from '../values/refusal.js';
import { batchLines, loadLine } from './batch-lines.js';
import {
  auditBatch,
  type Batch,
  deleteBatch,
  loadBatch,
  lockForChange,
  MOST_LINES,
  noteChange,
  refuseIfKept,
  refuseIfProtected,
  type SeenBatch,
  settleStatus,
} from './batches.js';
import { loadChart } from './chart-loader.js';
import type { Chart } from './chart.js';
import { type DocumentTotals, documentTotals } from './documents.js';
import { byCost, takesBatchType, vendorIsValid } from './edits.js';
import { unknownEncumbrance } from './funds-edits.js';
import { encumberedCoding } from './funds.js';
import { splitByMasterIndex } from './keyed-lines.js';
import { writeLines } from './line-store.js';
import {
  type BatchLine,
  type KeyedLine,
  placeLine,
  refersToEncumbrance,
  type SavedLine,
} from './line.js';
import { EDIT_AND_POST, type Review, reviewLine } from './review.js';

// Adding, changing and deleting lines a screenful at a time, as the entry screens do.

/** A line as a user last saw it. */
export interface SeenLine {
  seq: number;
  version: number;
}

export interface Entry {
  /** A new line that has no `docSfx` at all takes the next suffix of its document. */
  keyed: KeyedLine;
  replacing?: SeenLine;
}

/** By a user's disbursement level. X, which also writes no warrant, goes with H. */
const METHODS: Record<string, string[]> = {
  '0': ['H', 'X'],
  '1': ['H', 'X', 'M'],
  '2': ['H', 'X', 'M', 'R'],
};

export function methodFault(
  { id, disbursementLevel: level }: User,
  method: string,
): string | undefined {
  if (level === '') return `${id} MAY NOT KEY PAYMENTS`;
  const allowed = METHODS[level];
  return allowed && !allowed.includes(method)
    ? `${id} MAY KEY ONLY METHODS ${allowed.join(', ')}`
    : undefined;
}

/** What is in a line that this user may not put there. */
export function rightsFindings(line: BatchLine, user: User, chart: Chart): Finding[] {
  const faults = {
    fundOverride: line.fundOverride !== '' && !may(user, 'override') && denial(user, 'override'),
    disbursementMethod:
      chart.rules.get(line.transCode)?.paymentCode && methodFault(user, line.disbursementMethod),
  };
  return Object.entries(faults).flatMap(([field, message]) =>
    message ? [{ field, message }] : [],
  );
}

/** What left one agency must reach the other. */
const departures = (line: BatchLine, generated: BatchLine): Finding[] =>
  (['transCode', 'reverse', 'amount'] as const)
    .filter((field) => String(line[field]) !== String(generated[field]))
    .map((field) => ({ code: 'E16', field, message: 'CANNOT CHANGE ON A GENERATED LINE' }));

/** Gives an override an audit entry of its own, which the report of overrides reads. */
export async function auditOverride(desk: Desk, batch: Batch, line: BatchLine): Promise<void> {
  if (line.fundOverride === '') return;
  const { docNo, docSfx, bfy, fund, budgetUnit, amount } = line;
  const after = { docNo, docSfx, bfy, fund, budgetUnit, amount };
  await auditBatch(desk, batch, 'override budget', { after });
}

async function lineAsSeen(desk: Desk, batch: Batch, seen: SeenLine): Promise<SavedLine> {
  const line = await loadLine(desk, batch, seen.seq);
  if (line.version !== seen.version) {
    refuse(`ANOTHER USER HAS CHANGED LINE ${seen.seq} SINCE IT WAS SHOWN; RECALL IT AGAIN`);
  }
  return line;
}

async function withSuffixes({ db }: Desk, batch: Batch, entries: Entry[]): Promise<Entry[]> {
  const lacksSuffix = ({ keyed, replacing }: Entry): boolean => !replacing && !('docSfx' in keyed);
  if (!entries.some(lacksSuffix)) return entries;
  const used = await db.query<{ docNo: string; last: number }>(
    `select doc_no, max(doc_sfx::integer) as last from lines
     where agency = $1 and doc_no = any ($2) and batch_id = $3 and doc_sfx ~ '^[0-9]+$' group by 1`,
    [batch.agency, entries.map(({ keyed }) => keyed.docNo), batch.id],
  );
  const lastOf = new Map(used.map(({ docNo, last }) => [docNo, last]));
  return entries.map((entry) => {
    if (!lacksSuffix(entry)) return entry;
    const docNo = entry.keyed.docNo ?? '';
    lastOf.set(docNo, (lastOf.get(docNo) ?? 0) + 1);
    return { keyed: { ...entry.keyed, docSfx: String(lastOf.get(docNo)) } };
  });
}

/** A line on its way in, and the saved one that it replaces. */
export interface Placed {
  given: BatchLine;
  prior?: SavedLine;
  /** The place of its entry. A master index makes several lines of one. */
  item: number;
}

type Reviewed = Review & Omit<Placed, 'given'>;

export async function reviewPlaced(
  desk: Desk,
  batch: Batch,
  placed: Placed[],
  editMode: number,
): Promise<{ reviews: Reviewed[]; chart: Chart }> {
  const mentioned = placed.flatMap(({ given, prior }) => (prior ? [prior, given] : [given]));
  const chart = await loadChart(desk.db, batch.agency, mentioned);
  const context = { chart, batch, today: desk.today, overridden: false };
  const reviews = placed.map(({ given, prior, item }) => {
    const { line, findings } = reviewLine(given, context, editMode, prior);
    chart.remember(line);
    return {
      line,
      prior,
      item,
      findings: [
        ...rightsFindings(line, desk.user, chart),
        ...(batch.isGenerated && prior ? departures(line, prior) : []),
        ...findings,
      ],
    };
  });
  return { reviews, chart };
}

/** A changed line keeps the elements that its screen does not show. */
async function placeEntries(desk: Desk, batch: Batch, entries: Entry[]): Promise<Placed[]> {
  const placed: Placed[] = [];
  let { lastSeq } = batch;
  for (const [item, { keyed, replacing }] of (await withSuffixes(desk, batch, entries)).entries()) {
    const saved = replacing && (await lineAsSeen(desk, batch, replacing));
    const [shares = []] = await splitByMasterIndex(desk, batch.agency, [{ ...saved, ...keyed }]);
    for (const [place, share] of shares.entries()) {
      const prior = place === 0 ? saved : undefined;
      placed.push({ item, prior, given: placeLine(share, batch, prior?.seq ?? ++lastSeq) });
    }
  }
  return placed;
}

/**
 * Each finding's `item` is the place of its line among the entries. The costliest warning comes
 * first: by its kind, and then by the amount of its line.
 */
export function findingsOf(reviews: (Review & { item?: number })[]): Finding[] {
  const found = reviews.flatMap(({ line, findings, item }, place) =>
    findings.map((finding) => ({
      finding: { ...finding, item: item ?? place },
      atRisk: finding.warning ? line.amount : ZERO,
    })),
  );
  return found
    .sort((a, b) => byCost(a.finding, b.finding) || b.atRisk.comparedTo(a.atRisk))
    .map(({ finding }) => finding);
}

export interface Saved extends DocumentTotals {
  batch: Batch;
  /** The last of the lines, whose document the totals are for. */
  line: BatchLine;
  /** How many lines were written. */
  written: number;
}

/** Saves all of the entries, or none. */
export function saveLines(
  outer: Desk,
  batchId: number,
  entries: Entry[],
  acceptedWarnings: string[] = [],
): Promise<Saved> {
  return atomically(
    outer,
    async (desk) => {
      const batch = await lockForChange(desk, { id: batchId });
      refuseIfKept(batch);
      const placed = await placeEntries(desk, batch, entries);
      const count = placed.filter(({ prior }) => !prior).length;
      if (count > 0) refuseIfProtected(batch);
      if (count > 0 && batch.computedCount + count > MOST_LINES) {
        refuse(`A BATCH HOLDS AT MOST ${MOST_LINES} LINES; START ANOTHER`);
      }
      const { reviews, chart } = await reviewPlaced(desk, batch, placed, batch.editMode);
      refuseUnlessClean(findingsOf(reviews), acceptedWarnings);
      const lines = reviews.map(({ line }) => line);
      const last = lines.at(-1) ?? refuse('THERE IS NO LINE TO SAVE');
      const amount = sum(
        reviews.map(({ line, prior }) => line.amount.minus(prior?.amount ?? ZERO)),
      );
      // These go together, since other clerks may be waiting for the same budget.
      const written = Promise.all([
        writeLines(desk.db, lines),
        chart.funds.save(desk.db),
        noteChange(desk, batch.id, { count, amount, lastSeq: last.seq }),
        batch.status === 'E' && settleStatus(desk, batch),
        ...reviews.flatMap(({ line, prior, findings }) => {
          const after = {
            ...line,
            warnings: null,
            findings: findings.length > 0 ? findings : null,
          };
          return [
            auditBatch(desk, batch, prior ? 'change line' : 'add line', { before: prior, after }),
            auditOverride(desk, batch, line),
          ];
        }),
      ]);
      const [, totals] = await Promise.all([written, documentTotals(desk, batch, last.docNo)]);
      return { batch, line: last, written: lines.length, ...totals };
    },
    'brisk',
  );
}

/** The coding and vendor of the line's encumbrance, with a code that suits its kind. */
function fromEncumbrance(line: BatchLine, batch: Batch, chart: Chart): KeyedLine {
  const item = chart.funds.encumbrance(line.refDoc, line.refSfx);
  if (!item) return {};
  // Whether to increase or to cancel is for the clerk to say. A payment needs no saying.
  const typed = chart.rules.get(line.transCode)?.effect;
  const effect = typed && refersToEncumbrance(typed) ? typed : 'liquidate';
  const suitable = [...chart.rules.values()].filter(
    (rule) =>
      rule.effect === effect &&
      rule.encumbranceKind === item.kind &&
      takesBatchType(rule, batch.batchType),
  );
  const rule = suitable.find(({ code }) => code === line.transCode) ?? suitable[0];
  const coding = encumberedCoding
    .filter((name) => item[name] !== '')
    .map((name) => [name, item[name]]);
  return { ...(Object.fromEntries(coding) as KeyedLine), transCode: rule?.code ?? line.transCode };
}

/** What each entry would take from the encumbrance that it names, if any. */
export async function encumberedCodings(
  desk: Desk,
  batchId: number,
  entries: Entry[],
): Promise<KeyedLine[]> {
  const batch = await loadBatch(desk, batchId);
  const lines = entries.map(({ keyed }) => placeLine(keyed, batch, 0));
  if (lines.every(({ refDoc }) => refDoc === '')) return [];
  const chart = await loadChart(desk.db, batch.agency, lines);
  return lines.map((line) => fromEncumbrance(line, batch, chart));
}

/** Looks up vendors, and says what saving would find. It saves nothing. */
export async function previewLines(
  desk: Desk,
  batchId: number,
  entries: Entry[],
): Promise<Review[]> {
  const batch = await loadBatch(desk, batchId);
  const { reviews, chart } = await reviewPlaced(
    desk,
    batch,
    await placeEntries(desk, batch, entries),
    EDIT_AND_POST,
  );
  return reviews.map(({ line, findings }) => {
    // A failed look-up is the answer to this key, however much of the line is still blank.
    const lookUps = [
      ...(line.refDoc && !chart.funds.encumbrance(line.refDoc, line.refSfx)
        ? unknownEncumbrance(line)
        : []),
      ...vendorIsValid(line, { chart, batch, today: desk.today, overridden: false }),
    ];
    return { line, findings: lookUps.length > 0 ? lookUps : findings };
  });
}

/** `confirm` is called when nothing else stands in the way, and may refuse. */
export function deleteLines(
  outer: Desk,
  batchId: number,
  seen: SeenLine[],
  confirm?: () => void,
): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, { id: batchId });
    authorizeDeletion(desk.user);
    refuseIfProtected(batch);
    refuseIfKept(batch);
    confirm?.();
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
    await settleStatus(desk, batch);
  });
}

export function deleteWholeBatch(outer: Desk, seen: SeenBatch, confirm: () => void): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, seen);
    await deleteLines(
      desk,
      batch.id,
      await batchLines(desk, batch, { limit: MOST_LINES }),
      confirm,
    );
    await deleteBatch(desk, { id: batch.id });
  });
}
