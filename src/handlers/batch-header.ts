import {
  type Batch,
  changeHeader,
  createBatch,
  loadBatch,
  type SeenBatch,
} from '../accounting/batches.js';
import { EDIT_AND_POST } from '../accounting/review.js';
import { batchIdFields, keyedBatchId, ownAgency } from './batch-id.js';
import { handler, messages, type Stay } from './handler.js';

const fields = {
  ...batchIdFields,
  enteredCount: 'number',
  enteredAmount: 'amount',
  editMode: 'text',
  effectiveDate: 'date',
  bfy: 'number',
  approvalLevel: 'number',
  disbursementMethod: 'text',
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
    async proceed({ desk, values, state }) {
      const { enteredCount, enteredAmount, effectiveDate, bfy, disbursementMethod } = values;
      const header = { enteredCount, enteredAmount, effectiveDate, bfy, disbursementMethod };
      if (state) return showHeader(await changeHeader(desk, state, header), messages.changed);
      const editMode = Number(values.editMode || EDIT_AND_POST);
      const batch = await createBatch(desk, {
        ...keyedBatchId(desk, values),
        ...header,
        editMode,
        origin: 'AO',
      });
      return { kind: 'go', screen: 'S505', handOff: { batchId: batch.id }, replace: true };
    },
  },
});
