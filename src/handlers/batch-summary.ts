import { isDeepStrictEqual } from 'node:util';
import { releaseBatch } from '../accounting/approvals.js';
import { batchLines } from '../accounting/batch-lines.js';
import { type BatchSearch, listBatches, type ListedBatch } from '../accounting/batch-list.js';
import { loadBatch, type SeenBatch } from '../accounting/batches.js';
import { type Cautioned, withCautions } from '../accounting/cautions.js';
import { loadSettings } from '../accounting/settings.js';
import type { Shown } from '../forms/handler.js';
import { fieldNames } from '../forms/screen.js';
import {
  batchHeaders,
  batchSheet,
  batchSummary as summaryReport,
} from '../reports/batch-reports.js';
import { onLineErrors } from '../reports/afrs-reports.js';
import type { Report, Request } from '../reports/report.js';
import { voucher } from '../reports/voucher.js';
import { ZERO } from '../values/amount.js';
import { biennialMonthOf } from '../values/biennium.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { batchIdFields, lockedAgency, ownAgency } from './batch-id.js';
import { cautionKey, cautionLetters } from './cautions.js';
import { toEntryScreen } from './entry-screens.js';
import { go, handler, type Move, type Reply, type Stay, type Turn } from './handler.js';
import { markedRow, type Paging, turnPage } from './paging.js';
import { printReports } from './printing.js';

// Serves IN.3 and S530: the same list, with each system's own columns and letters.

const fields = {
  agency: 'text',
  function: 'text',
  printerId: 'text',
  sortOrder: 'text',
  limitTo: 'text',
  batches: {
    select: 'text',
    ...batchIdFields,
    duplicate: 'number',
    transType: 'text',
    editMode: 'number',
    status: 'text',
    balanced: 'text',
    biennium: 'number',
    fiscalMonth: 'number',
    effectiveDate: 'date',
    dueDate: 'date',
    requiredLevel: 'number',
    enteredCount: 'number',
    enteredAmount: 'amount',
    count: 'number',
    amount: 'amount',
    computedAmount: 'amount',
    origin: 'text',
    cautions: 'text',
  },
} as const;

type Fields = typeof fields;

interface State {
  search: BatchSearch;
  rows: Positioned<SeenBatch>[];
}

type Here = Turn<Fields, State>;

const sorts: Record<string, BatchSearch['sort']> = { B: 'batchType', T: 'transType', S: 'status' };

const pagings: Record<string, Paging> = { N: 'next', B: 'previous' };

function rowOf(
  batch: Cautioned<ListedBatch>,
  firstMonth: number,
): NonNullable<Shown<Fields>['batches']>[number] {
  const { biennium, fiscalMonth } = biennialMonthOf(batch.effectiveDate, firstMonth);
  const isPosted = batch.status === 'P';
  return {
    ...batch,
    cautions: cautionLetters(batch),
    duplicate: batch.generation,
    balanced: batch.balanced ? 'Y' : 'N',
    biennium: Number(biennium),
    fiscalMonth: Number(fiscalMonth),
    dueDate: batch.firstDue,
    enteredCount: batch.enteredCount ?? 0,
    enteredAmount: batch.enteredAmount ?? ZERO,
    // Nobody should release what looks like nothing: with no total entered, the real one shows.
    count: (isPosted ? null : batch.enteredCount) ?? batch.computedCount,
    amount: (isPosted ? null : batch.enteredAmount) ?? batch.computedAmount,
  };
}

/** `done` is said in place of how far the list goes. `marks` are selections, by batch, that are still to be acted on. */
async function list(
  turn: Here,
  search: BatchSearch,
  paging: Paging,
  done?: string,
  marks = new Map<number, string>(),
): Promise<Stay<Fields, State>> {
  const { desk, values, state } = turn;
  const read = (page: PageRequest): Promise<Positioned<ListedBatch>[]> =>
    listBatches(desk, search, page);
  const { rows, hasMore } = await turnPage(read, values.batches.length, state?.rows ?? [], paging);
  const shown = await withCautions(desk.db, rows);
  const extent = shown.length > 0 ? 'LAST RECORD FOR AGENCY DISPLAYED' : 'NO BATCHES FOUND';
  const { fiscalYearFirstMonth } = await loadSettings(desk.db);
  return {
    kind: 'stay',
    values: {
      batches: shown.map((batch) => ({
        ...rowOf(batch, fiscalYearFirstMonth),
        select: marks.get(batch.id) ?? '',
      })),
    },
    highlighted: shown.flatMap(({ status }, row) =>
      'EH'.includes(status) ? `batches.${row}` : [],
    ),
    state: { search, rows: shown.map(({ id, version, position }) => ({ id, version, position })) },
    notice: `${done ?? (hasMore ? 'MORE RECORDS FOLLOW' : extent)}\n${cautionKey(shown)}`,
  };
}

const searchIn = ({ values }: Here): BatchSearch => ({
  agency: values.agency,
  sort: sorts[values.sortOrder] ?? null,
  limitTo: values.limitTo,
});

/** A changed search starts again from its first page. */
function searchFor(turn: Here, direction: string): Promise<Stay<Fields, State>> {
  const search = searchIn(turn);
  const isSame = isDeepStrictEqual(search, turn.state?.search);
  return list(turn, search, (isSame && pagings[direction]) || 'first');
}

async function resume(turn: Here): Promise<Stay<Fields, State>> {
  const { state, values } = turn;
  if (!state) return searchFor(turn, 'F');
  const shown = await list(turn, state.search, 'same');
  const row = markedRow(values.batches, state.rows, shown.state?.rows);
  return row === undefined ? shown : { ...shown, cursor: `batches.${row}.select` };
}

const MODES = { S: 'update', B: 'browse', E: 'errors' } as const;

/** A batch opens on the screens of its own agency's profile. */
async function openBatch(turn: Here, batchId: number, select: string): Promise<Move> {
  const { desk } = turn;
  const batch = await loadBatch(desk, batchId);
  if (select === 'P') return go('IN.2.1', { batchId });
  if (select === 'W') return go('QLINES', { batchId });
  if (select === 'G') return go('IN.3.G', { batchId });
  if (batch.profile === 'AFRS') {
    return select === 'H'
      ? go('IN.1', { batchId, showsHeader: true })
      : go('IN.1.1', { batchId, mode: MODES[select as keyof typeof MODES] });
  }
  if (select === 'H') return go('S500', { batchId, showsHeader: true });
  if (select !== 'E') return go(select === 'B' ? 'S520' : 'S510', { batchId });
  const [line] = await batchLines(desk, batch, { inError: true, limit: 1 });
  return line
    ? toEntryScreen(turn, batch, { seq: line.seq, purpose: 'correct' })
    : refuse('THIS BATCH HAS NO LINES IN ERROR');
}

function marksOf({ values, state }: Here): (SeenBatch & { select: string; field: string })[] {
  return (state?.rows ?? []).flatMap(({ id, version }, row) => {
    const select = values.batches[row]?.select;
    return select ? [{ id, version, select, field: `batches.${row}.select` }] : [];
  });
}

/** Releases in order, and stops at the first refusal. The batches after it keep their R. */
async function release(turn: Here, state: State): Promise<Stay<Fields, State>> {
  const marks = marksOf(turn);
  const notice = (count: number): string =>
    count > 0 ? `${counted(count, 'BATCH HAS', 'BATCHES HAVE')} BEEN RELEASED` : '';
  for (const [done, mark] of marks.entries()) {
    try {
      await releaseBatch(turn.desk, mark);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const waiting = new Map(marks.slice(done + 1).map(({ id, select }) => [id, select]));
      const shown = await list(turn, state.search, 'same', notice(done), waiting);
      const field = `batches.${shown.state?.rows.findIndex(({ id }) => id === mark.id)}.select`;
      return {
        ...shown,
        findings: error.findings.map((finding) => ({ ...finding, field })),
      };
    }
  }
  return list(turn, state.search, 'same', notice(marks.length));
}

/** What S530's functions print for each marked batch. */
const printouts: Record<string, Report[]> = {
  P: [summaryReport],
  V: [batchSheet, voucher],
  B: [batchSheet],
};

async function print(turn: Here, state: State): Promise<Stay<Fields, State>> {
  const { function: letter, printerId, agency } = turn.values;
  const requests = marksOf(turn).flatMap(({ id }) =>
    (printouts[letter] ?? []).map((report): [Report, Partial<Request>] => [
      report,
      { batchId: id },
    ]),
  );
  if (requests.length === 0 && letter !== 'P')
    refuse('TYPE X BESIDE EACH BATCH TO PRINT', 'function');
  const printed = await printReports(
    turn,
    printerId,
    requests.length > 0 ? requests : [[batchHeaders, { agency }]],
  );
  const shown = await list(turn, state.search, 'same');
  return { ...shown, values: { ...shown.values, function: 'F' }, ...printed };
}

async function printErrors(
  turn: Here,
  state: State,
  batchId: number,
): Promise<Stay<Fields, State>> {
  const printed = await printReports(turn, turn.desk.user.printerId, [[onLineErrors, { batchId }]]);
  return { ...(await list(turn, state.search, 'same')), ...printed };
}

const openMarked =
  (screen: string) =>
  (turn: Here): Move => {
    const [first, second] = marksOf(turn);
    if (second) refuse('SELECT ONLY ONE BATCH', second.field);
    return first ? go(screen, { batchId: first.id }) : refuse('TYPE X BESIDE A BATCH FIRST');
  };

export const batchSummary = handler<Fields, State>({
  name: 'IN.3',
  fields,
  isWork: () => false,
  growingList: 'batches',
  async open(turn) {
    const agency = ownAgency(turn.desk);
    const shown = await searchFor({ ...turn, values: { ...turn.values, agency } }, 'F');
    return {
      ...shown,
      values: { ...shown.values, agency, printerId: turn.desk.user.printerId },
      locked: lockedAgency(turn.desk),
    };
  },
  resume,
  listsTheSame: (turn) => isDeepStrictEqual(searchIn(turn), turn.state?.search),
  actions: {
    perform(turn): Reply<Fields, State> | Promise<Reply<Fields, State>> {
      const { state, values } = turn;
      const prints = fieldNames(turn.screen).includes('printerId') && values.function in printouts;
      if (state && prints) return print(turn, state);
      const marks = marksOf(turn);
      const [first, second] = marks;
      if (!state || !first)
        return values.function === 'S'
          ? openMarked('S510')(turn)
          : searchFor(turn, values.function);
      if (marks.every(({ select }) => select === 'R')) return release(turn, state);
      if (second) refuse('ONLY R CAN BE TYPED BESIDE SEVERAL BATCHES AT ONCE', second.field);
      if (first.select === 'L') return printErrors(turn, state, first.id);
      return openBatch(turn, first.id, first.select);
    },
    nextPage: (turn) => searchFor(turn, 'N'),
    previousPage: (turn) => searchFor(turn, 'B'),
    balance: openMarked('S502'),
    recall: openMarked('S510'),
    view: openMarked('S520'),
  },
});
