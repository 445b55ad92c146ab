import { type Batch, loadBatch } from '../accounting/batches.js';
import {
  batchLines,
  documentTotal,
  type Entry,
  loadLine,
  previewLine,
  saveLine,
  type SeenLine,
} from '../accounting/entry.js';
import { type Line, type TextElement, textElementNames } from '../accounting/line.js';
import { payeeOf } from '../accounting/vendors.js';
import type { Shown } from '../forms/handler.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import {
  go,
  handler,
  type HandOff,
  messages,
  type Reply,
  type Stay,
  type Turn,
} from './handler.js';

const elementFields = {
  ...(Object.fromEntries(textElementNames.map((name) => [name, 'text'])) as Record<
    TextElement,
    'text'
  >),
  docDate: 'date',
  effectiveDate: 'date',
  dueDate: 'date',
  bfy: 'number',
  amount: 'amount',
} as const;

const fields = {
  ...elementFields,
  batchAgency: 'text',
  batchDate: 'date',
  batchType: 'text',
  batchNo: 'text',
  mode: 'text',
  seq: 'number',
  documentTotal: 'amount',
} as const;

type Fields = typeof fields;
type Purpose = NonNullable<HandOff['line']>['purpose'];

interface State {
  batchId: number;
  /** The document last saved or recalled, which PF3 describes. */
  docNo?: string;
  recalled?: SeenLine & { purpose: Purpose };
}

const elementNames = Object.keys(elementFields) as (keyof Line)[];
const MODES = ['NO EDIT/POST', 'EDIT ONLY', 'EDIT AND POST', 'SUSPENDED'];
const WRITTEN = 'TRANSACTION SUCCESSFULLY WRITTEN';

const elementsOf = (line: Line): Shown<Fields> =>
  Object.fromEntries(elementNames.map((name) => [name, line[name]]));

function blankEntry(batch: Batch): Shown<Fields> {
  const { agency, batchDate, batchType, batchNo, effectiveDate, bfy, disbursementMethod } = batch;
  const heading = {
    batchAgency: agency,
    batchDate,
    batchType,
    batchNo,
    mode: MODES[batch.editMode],
  };
  return { ...heading, seq: batch.lastSeq + 1, effectiveDate, bfy, disbursementMethod };
}

async function showSaved(
  desk: Desk,
  batch: Batch,
  seq: number,
  purpose: Purpose,
): Promise<Stay<Fields, State>> {
  const line = await loadLine(desk, batch, seq);
  const notices = {
    view: 'THIS LINE IS SHOWN FOR VIEWING ONLY',
    change: 'CHANGING A SAVED LINE: ENTER SAVES IT AND RETURNS; PF4 LEAVES IT AS IT WAS',
    correct: 'CORRECTING A SAVED LINE: ENTER SAVES IT AND GOES ON TO THE NEXT IN ERROR',
  };
  return {
    kind: 'stay',
    fresh: true,
    values: {
      ...blankEntry(batch),
      ...elementsOf(line),
      seq,
      documentTotal: await documentTotal(desk, batch, line.docNo),
    },
    state: {
      batchId: batch.id,
      docNo: line.docNo,
      recalled: { seq, version: line.version, purpose },
    },
    locked: purpose === 'view' ? elementNames : [],
    findings: line.findings ?? [],
    notice: notices[purpose],
  };
}

function entryOf({ state, values, screen }: Turn<Fields, State>): Entry {
  if (!state) refuse(messages.noBatch);
  if (state.recalled?.purpose === 'view')
    refuse('THIS LINE IS SHOWN FOR VIEWING ONLY; PF4 RETURNS');
  const keyed = elementNames
    .filter((name) => !screen.omits.includes(name))
    .map((name) => [name, values[name]]);
  return {
    batchId: state.batchId,
    keyed: Object.fromEntries(keyed) as Entry['keyed'],
    replacing: state.recalled,
  };
}

async function save(turn: Turn<Fields, State>, keep: boolean): Promise<Reply<Fields, State>> {
  const { desk, state, accepted } = turn;
  const { batch, line, documentTotal: total } = await saveLine(desk, entryOf(turn), accepted);
  const recalled = state?.recalled;
  if (recalled) {
    const inError = recalled.purpose === 'correct' && !keep;
    const [next] = inError
      ? await batchLines(desk, batch, { afterSeq: line.seq, inError, limit: 1 })
      : [];
    if (!next && !keep) return { kind: 'back', notice: WRITTEN };
    return {
      ...(await showSaved(desk, batch, next?.seq ?? line.seq, recalled.purpose)),
      notice: WRITTEN,
    };
  }
  // The amount is never kept, so that one key too many cannot enter it twice.
  const kept = keep ? { ...elementsOf(line), amount: null } : {};
  return {
    kind: 'stay',
    fresh: true,
    values: { ...blankEntry(batch), ...kept, seq: line.seq + 1, documentTotal: total },
    state: { batchId: batch.id, docNo: line.docNo },
    notice: WRITTEN,
  };
}

const leaveFor =
  (screen: string) =>
  ({ state, values }: Turn<Fields, State>): Reply<Fields, State> => {
    const isUnsaved = state && !state.recalled && values.amount !== null;
    const handOff = { batchId: state?.batchId, docNo: state?.docNo ?? (values.docNo || undefined) };
    return go(screen, handOff, isUnsaved ? 'THE LINE ON S505 IS NOT SAVED; PF2 RETURNS TO IT' : '');
  };

export const transactionEntry = handler<Fields, State>({
  name: 'S505',
  fields,
  async open({ desk, handOff: { batchId, line } }) {
    if (!batchId) return { kind: 'stay', locked: elementNames, notice: messages.noBatch };
    const batch = await loadBatch(desk, batchId);
    const shown = line
      ? await showSaved(desk, batch, line.seq, line.purpose)
      : { values: blankEntry(batch), state: { batchId } };
    return { kind: 'stay', ...shown, remember: { batchId } };
  },
  resume({ handOff: { vendor }, state }) {
    if (!vendor || !state || state.recalled?.purpose === 'view') return { kind: 'stay' };
    const { vendorNo, vendorSfx } = vendor;
    return {
      kind: 'stay',
      values: { vendorNo, vendorSfx, ...payeeOf(vendor) },
      cursor: 'paymentIndicator',
    };
  },
  actions: {
    saveAndClear: (turn) =>
      turn.state?.recalled?.purpose === 'view' ? { kind: 'back' } : save(turn, false),
    saveAndKeep: (turn) => save(turn, true),
    async review(turn) {
      const { line, findings } = await previewLine(turn.desk, entryOf(turn));
      // Warnings are told here but asked when the line is saved.
      const warnings = findings
        .filter(({ warning }) => warning)
        .map(({ code, message }) => `${code} ${message}`);
      const errors = findings.filter(({ warning }) => !warning);
      const notice =
        errors.length > 0
          ? ''
          : [warnings[0] ?? 'NO ERRORS FOUND', 'NOT SAVED YET; PRESS ENTER OR PF1 TO SAVE'].join(
              '\n',
            );
      return {
        kind: 'stay',
        values: { ...elementsOf(line), amount: turn.values.amount },
        findings: errors,
        notice,
      };
    },
  },
  exits: { describe: leaveFor('S522'), balance: leaveFor('S502') },
});
