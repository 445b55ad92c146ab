import { batchLines, loadLine } from '../accounting/batch-lines.js';
import { type Batch, loadBatch } from '../accounting/batches.js';
import { documentTotals } from '../accounting/documents.js';
import {
  encumberedCodings,
  type Entry,
  findingsOf,
  previewLines,
  saveLines,
  type SeenLine,
} from '../accounting/entry.js';
import { payeeOf } from '../accounting/vendors.js';
import { fieldNames } from '../forms/screen.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import {
  authorizeType,
  blankEntry,
  elementNames,
  elementsOf,
  entryFields,
  reviewed,
} from './entry-screens.js';
import {
  go,
  handler,
  type HandOff,
  messages,
  type Reply,
  type Stay,
  type Turn,
} from './handler.js';

// Serves every screen that keys one line at a time. Each shows the elements of its batch type.

type Fields = typeof entryFields;
type Purpose = NonNullable<HandOff['line']>['purpose'];

interface State {
  batchId: number;
  batchType?: string;
  /** The document last saved or recalled, which PF3 describes. */
  docNo?: string;
  recalled?: SeenLine & { purpose: Purpose };
}

const WRITTEN = 'TRANSACTION SUCCESSFULLY WRITTEN';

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
      ...(await documentTotals(desk, batch, line.docNo)),
    },
    state: {
      batchId: batch.id,
      batchType: batch.batchType,
      docNo: line.docNo,
      recalled: { seq, version: line.version, purpose },
    },
    locked: purpose === 'view' ? elementNames : [],
    findings: line.findings ?? [],
    notice: notices[purpose],
  };
}

function entryOf({ state, values, screen }: Turn<Fields, State>): [batchId: number, Entry[]] {
  if (!state) refuse(messages.noBatch);
  if (state.recalled?.purpose === 'view')
    refuse('THIS LINE IS SHOWN FOR VIEWING ONLY; PF4 RETURNS');
  const keyed = elementsOf(values, fieldNames(screen));
  return [state.batchId, [{ keyed, replacing: state.recalled }]];
}

async function save(turn: Turn<Fields, State>, keep: boolean): Promise<Reply<Fields, State>> {
  const { desk, state, accepted } = turn;
  authorizeType(turn, state?.batchType ?? turn.values.batchType);
  const { batch, line, ...totals } = await saveLines(desk, ...entryOf(turn), accepted);
  const recalled = state?.recalled;
  const coded = recalled ? messages.changed : messages.added;
  const notice = turn.screen.folder === 'afis' ? `${coded}\n${WRITTEN}` : WRITTEN;
  if (recalled) {
    const inError = recalled.purpose === 'correct' && !keep;
    const [next] = inError
      ? await batchLines(desk, batch, { afterSeq: line.seq, inError, limit: 1 })
      : [];
    if (!next && !keep) return { kind: 'back', notice };
    return {
      ...(await showSaved(desk, batch, next?.seq ?? line.seq, recalled.purpose)),
      notice,
    };
  }
  // The amount is never kept, so that one key too many cannot enter it twice.
  const kept = keep ? { ...elementsOf(line), amount: null } : {};
  return {
    kind: 'stay',
    fresh: true,
    values: { ...blankEntry(batch), ...kept, seq: line.seq + 1, ...totals },
    state: { batchId: batch.id, batchType: batch.batchType, docNo: line.docNo },
    notice,
  };
}

const leaveFor =
  (screen: string) =>
  ({ state, values, screen: { id } }: Turn<Fields, State>): Reply<Fields, State> => {
    const isUnsaved = state && !state.recalled && values.amount !== null;
    const handOff = { batchId: state?.batchId, docNo: state?.docNo ?? (values.docNo || undefined) };
    const notice = isUnsaved ? `THE LINE ON ${id} IS NOT SAVED; PF2 RETURNS TO IT` : '';
    return { ...go(screen, handOff, notice), work: isUnsaved ? 'announced' : undefined };
  };

export const transactionEntry = handler<Fields, State>({
  name: 'S505',
  fields: entryFields,
  async open({ desk, handOff: { batchId, line } }) {
    if (!batchId) return { kind: 'stay', locked: elementNames, notice: messages.noBatch };
    const batch = await loadBatch(desk, batchId);
    const shown = line
      ? await showSaved(desk, batch, line.seq, line.purpose)
      : { values: blankEntry(batch), state: { batchId, batchType: batch.batchType } };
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
      const [coding] = await encumberedCodings(turn.desk, ...entryOf(turn));
      const filled = { ...turn, values: Object.assign({}, turn.values, coding) };
      const [review] = await previewLines(turn.desk, ...entryOf(filled));
      return {
        kind: 'stay',
        values: { ...(review && elementsOf(review.line)), amount: turn.values.amount },
        ...reviewed(turn.screen, findingsOf(review ? [review] : [])),
      };
    },
  },
  exits: { describe: leaveFor('S522'), balance: leaveFor('S502') },
});
