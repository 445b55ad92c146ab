import { batchLines, type LineRange } from '../accounting/batch-lines.js';
import { type Batch, changeHeader, loadBatch, type SeenBatch } from '../accounting/batches.js';
import { deleteLines, type SeenLine } from '../accounting/entry.js';
import { returnOf } from '../accounting/work-queue.js';
import { batchSummary } from '../reports/batch-reports.js';
import { refuse, refuseUnlessClean } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { batchIdFields, batchIdOf, keyedBatch, ownAgency } from './batch-id.js';
import { toEntryScreen } from './entry-screens.js';
import { go, handler, messages, type Reply, type Stay, type Turn } from './handler.js';
import { printReports } from './printing.js';

// Serves S510, and S520, whose screen file leaves out everything that would change the batch.

const fields = {
  function: 'text',
  ...batchIdFields,
  printerId: 'text',
  status: 'text',
  enteredCount: 'number',
  enteredAmount: 'amount',
  computedCount: 'number',
  computedAmount: 'amount',
  lines: {
    select: 'text',
    seq: 'number',
    docNo: 'text',
    docSfx: 'text',
    transCode: 'text',
    fund: 'text',
    index: 'text',
    payeeName: 'text',
    amount: 'amount',
    error: 'text',
  },
} as const;

interface State {
  batch: SeenBatch;
  /** The entered totals as they were shown. */
  totals: string;
  lines: (SeenLine & { docNo: string })[];
}

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

const totalsOf = (of: Pick<Batch, 'enteredCount' | 'enteredAmount'>): string =>
  `${of.enteredCount} ${of.enteredAmount?.toFixed(2)}`;

async function show(
  { desk, values }: Here,
  batch: Batch,
  range: Omit<LineRange, 'limit'>,
  notice = '',
): Promise<Shown> {
  const limit = values.lines.length;
  let lines = await batchLines(desk, batch, { ...range, limit });
  const ranOut = lines.length === 0 && batch.computedCount > 0;
  if (ranOut)
    lines = await batchLines(
      desk,
      batch,
      range.beforeSeq ? { limit } : { beforeSeq: batch.lastSeq + 1, limit },
    );
  const { id, version, status, enteredCount, enteredAmount, computedCount, computedAmount } = batch;
  const rows = lines.map((line) => ({
    ...line,
    amount: line.isCreditMemo ? line.amount.negated() : line.amount,
    select: '',
    error: line.findings?.[0]?.code ?? '',
  }));
  const returned = await returnOf(desk, batch);
  const extent = returned
    ? `${returned.returnedBy}: ${returned.note}`
    : lines.length < computedCount
      ? `${lines.length} OF ${computedCount} LINES ARE SHOWN`
      : '';
  return {
    kind: 'stay',
    values: {
      ...batchIdOf(batch),
      function: '',
      status,
      enteredCount,
      enteredAmount,
      computedCount,
      computedAmount,
      lines: rows,
    },
    state: {
      batch: { id, version },
      totals: totalsOf(batch),
      lines: lines.map(({ seq, version, docNo }) => ({ seq, version, docNo })),
    },
    remember: { batchId: id },
    notice: [notice, ranOut ? 'THERE ARE NO MORE LINES THAT WAY' : extent].join('\n'),
  };
}

const samePage = (state?: State): { afterSeq: number } => ({
  afterSeq: (state?.lines[0]?.seq ?? 1) - 1,
});

async function turnPage(
  turn: Here,
  range: (state: State) => Omit<LineRange, 'limit'>,
): Promise<Shown> {
  if (!turn.state) refuse('ENTER THE BATCH ID AND PRESS ENTER FIRST');
  return show(turn, await loadBatch(turn.desk, turn.state.batch.id), range(turn.state));
}

async function actOnLines(
  turn: Here,
  batch: Batch,
  state: State,
): Promise<Reply<typeof fields, State> | undefined> {
  const { desk, values, accepted } = turn;
  const batchId = state.batch.id;
  const marked = state.lines.flatMap((line, row) => {
    const select = values.lines[row]?.select;
    return select ? [{ ...line, select, field: `lines.${row}.select` }] : [];
  });
  const [first, second] = marked;
  if (!first) return undefined;
  if (marked.every(({ select }) => select === 'D')) {
    const message = `${counted(marked.length, 'LINE', 'LINES')} WILL BE DELETED`;
    refuseUnlessClean(
      marked.map(({ field }) => ({ code: 'W11', field, message, warning: true })),
      accepted,
    );
    await deleteLines(desk, batchId, marked);
    return show(turn, await loadBatch(desk, batchId), samePage(state), messages.deleted);
  }
  if (second) refuse('ONLY D CAN BE TYPED BESIDE SEVERAL LINES AT ONCE', second.field);
  if (first.select === 'T') return go('S522', { batchId, docNo: first.docNo });
  const purpose = first.select === 'C' ? 'change' : 'view';
  return toEntryScreen(turn, batch, { seq: first.seq, purpose });
}

export const batchLinesScreen = handler<typeof fields, State>({
  name: 'S510',
  fields,
  growingList: 'lines',
  async open(turn) {
    const { desk, handOff } = turn;
    const shown: Shown = handOff.batchId
      ? await show(turn, await loadBatch(desk, handOff.batchId), {})
      : {
          kind: 'stay',
          values: { agency: ownAgency(desk) },
          cursor: 'agency',
          notice: 'ENTER THE BATCH ID AND PRESS ENTER',
        };
    return { ...shown, values: { ...shown.values, printerId: desk.user.printerId } };
  },
  resume: (turn) => (turn.state ? turnPage(turn, samePage) : { kind: 'stay' }),
  listsTheSame: ({ state, handOff }) => state !== undefined && state.batch.id === handOff.batchId,
  actions: {
    async perform(turn) {
      const { desk, values, screen } = turn;
      const batch = await keyedBatch(desk, values);
      const state = turn.state?.batch.id === batch.id ? turn.state : undefined;
      if (values.function === 'C') {
        if (!state)
          return show(turn, batch, {}, 'HERE IS THE BATCH; NOW TYPE C AND ITS NEW TOTALS');
        const { enteredCount, enteredAmount } = values;
        if (totalsOf(batch) !== state.totals)
          refuse('ANOTHER USER HAS CHANGED THESE TOTALS; FUNCTION R SHOWS THEM');
        const changed = await changeHeader(desk, batch, { enteredCount, enteredAmount });
        return show(turn, changed, samePage(state), messages.changed);
      }
      if (
        state &&
        values.function !== 'R' &&
        screen.fields.some((field) => field.key === 'enteredCount' && !field.protected) &&
        totalsOf(values) !== state.totals
      ) {
        refuse('TYPE C TO SAVE THE NEW TOTALS, OR R TO RECALL THE OLD', 'function');
      }
      if (values.function === 'P') {
        const printed = await printReports(turn, values.printerId, [
          [batchSummary, { batchId: batch.id }],
        ]);
        return { ...(await show(turn, batch, samePage(state))), ...printed };
      }
      if (values.function === 'A') return toEntryScreen(turn, batch);
      return (
        (state && (await actOnLines(turn, batch, state))) ??
        show(turn, batch, samePage(state), messages.recalled)
      );
    },
  },
  exits: {
    nextPage: (turn) => turnPage(turn, ({ lines }) => ({ afterSeq: lines.at(-1)?.seq })),
    previousPage: (turn) => turnPage(turn, ({ lines }) => ({ beforeSeq: lines[0]?.seq ?? 1 })),
  },
});
