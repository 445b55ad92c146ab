import {
  type Batch,
  changeHeader,
  createBatch,
  loadBatch,
  type SeenBatch,
} from '../accounting/batches.js';
import { EDIT_AND_POST } from '../accounting/review.js';
import { fieldNames } from '../forms/screen.js';
import { refuse } from '../values/refusal.js';
import { batchIdFields, keyedBatchId, ownAgency } from './batch-id.js';
import { entryScreenOf } from './entry-screens.js';
import { go, handler, messages, type Reply, type Stay, type Turn } from './handler.js';

const fields = {
  ...batchIdFields,
  enteredCount: 'number',
  enteredAmount: 'amount',
  editMode: 'text',
  effectiveDate: 'date',
  bfy: 'number',
  approvalLevel: 'number',
  disbursementMethod: 'text',
  pdt: 'text',
  fastEntry: 'text',
} as const;

function showHeader(batch: Batch, notice: string): Stay<typeof fields, SeenBatch> {
  const { id, version } = batch;
  return {
    kind: 'stay',
    values: { ...batch, editMode: String(batch.editMode) },
    locked: ['agency', 'batchDate', 'batchType', 'batchNo', 'editMode'],
    state: { id, version },
    remember: { batchId: id },
    notice,
  };
}

const FAST_ENTRY: Record<string, string> = { S: 'S506', M: 'S507', I: 'S508' };

async function proceed(
  turn: Turn<typeof fields, SeenBatch>,
  fastEntry = FAST_ENTRY[turn.values.fastEntry],
): Promise<Reply<typeof fields, SeenBatch>> {
  const { desk, values, state } = turn;
  if (state && fastEntry) return go(fastEntry, { batchId: state.id });
  const { enteredCount, enteredAmount, effectiveDate, bfy, disbursementMethod } = values;
  const pdt = fieldNames(turn.screen).includes('pdt') ? { pdt: values.pdt } : {};
  const header = { enteredCount, enteredAmount, effectiveDate, bfy, disbursementMethod, ...pdt };
  if (state) return showHeader(await changeHeader(desk, state, header), messages.changed);
  const editMode = Number(values.editMode || EDIT_AND_POST);
  const key = keyedBatchId(desk, values);
  const entryScreen = fastEntry ?? entryScreenOf(turn, key.batchType);
  if (!turn.canOpen(entryScreen))
    refuse(`${desk.user.id} HAS NO ACCESS TO ${entryScreen}`, 'batchType');
  const batch = await createBatch(desk, { ...key, ...header, editMode, origin: 'AO' });
  return { ...go(entryScreen, { batchId: batch.id }), replace: true };
}

export const batchHeader = handler<typeof fields, SeenBatch>({
  name: 'S500',
  fields,
  async open({ desk, handOff: { batchId, showsHeader } }) {
    if (batchId && showsHeader) {
      return showHeader(
        await loadBatch(desk, batchId),
        'TO CHANGE THIS HEADER, TYPE OVER IT AND PRESS ENTER',
      );
    }
    const notice = 'ENTER REQUIRED FIELDS AND PRESS ENTER TO PROCEED TO DATA ENTRY';
    return { kind: 'stay', values: { agency: ownAgency(desk) }, notice };
  },
  actions: {
    proceed: (turn) => proceed(turn),
    singleVendor: (turn) => proceed(turn, 'S506'),
    multipleVendor: (turn) => proceed(turn, 'S507'),
    multipleInvoice: (turn) => proceed(turn, 'S508'),
  },
});
