import {
  approveBatch,
  balanceBatch,
  holdBatch,
  imbalance,
  overrideBatch,
  releaseBatch,
} from '../accounting/approvals.js';
import { type Batch, deleteBatch, type SeenBatch } from '../accounting/batches.js';
import { ZERO } from '../values/amount.js';
import { Refusal } from '../values/refusal.js';
import { batchIdFields, batchIdOf, keyedBatch, ownAgency } from './batch-id.js';
import { withCautionsOf } from './cautions.js';
import { go, handler, type Stay, type Turn } from './handler.js';

const fields = {
  function: 'text',
  ...batchIdFields,
  status: 'text',
  enteredCount: 'number',
  enteredAmount: 'amount',
  computedCount: 'number',
  computedAmount: 'amount',
  authors: 'text',
  approvedBy: 'text',
  approvalLevel: 'number',
  requiredLevel: 'number',
} as const;

type Here = Turn<typeof fields, SeenBatch>;
type Shown = Stay<typeof fields, SeenBatch>;

const STATUSES = { H: 'HELD', R: 'RELEASED', E: 'IN ERROR', P: 'POSTED' };

const functions = {
  A: { act: approveBatch, done: 'BATCH HAS BEEN APPROVED' },
  R: { act: releaseBatch, done: 'BATCH HAS BEEN RELEASED' },
  H: { act: holdBatch, done: 'BATCH HAS BEEN PLACED ON HOLD' },
  O: { act: overrideBatch, done: 'BUDGET OVERRIDE RECORDED; THE BATCH STILL NEEDS ITS RELEASE' },
};

async function standing({ desk }: Here, batch: Batch): Promise<string> {
  if (batch.status === 'P' || batch.status === 'R')
    return `THIS BATCH IS ${STATUSES[batch.status]}`;
  const fault = await imbalance(desk, batch);
  return fault
    ? `THIS BATCH IS OUT OF BALANCE: ${fault}`
    : 'THIS BATCH IS BALANCED...PLEASE SELECT APPROPRIATE FUNCTION';
}

async function show({ desk }: Here, batch: Batch, notice: string): Promise<Shown> {
  const { id, version, computedCount, computedAmount, requiredLevel, overriddenBy } = batch;
  return {
    kind: 'stay',
    values: {
      ...batchIdOf(batch),
      function: '',
      status:
        STATUSES[batch.status] + (overriddenBy ? `, BUDGET OVERRIDDEN BY ${overriddenBy}` : ''),
      enteredCount: batch.enteredCount ?? 0,
      enteredAmount: batch.enteredAmount ?? ZERO,
      computedCount,
      computedAmount,
      authors: batch.authors.join(' '),
      approvedBy: batch.approvedBy ?? '',
      approvalLevel: desk.user.approvalLevel,
      requiredLevel,
    },
    state: { id, version },
    remember: { batchId: id },
    notice: await withCautionsOf(desk, id, notice),
  };
}

const blank = ({ desk }: Here, notice: string): Shown => ({
  kind: 'stay',
  fresh: true,
  values: { agency: ownAgency(desk), approvalLevel: desk.user.approvalLevel },
  notice,
});

async function balance(turn: Here, id?: number): Promise<Shown> {
  if (!id) return blank(turn, 'ENTER THE BATCH ID, AND A FUNCTION IF YOU WISH');
  const batch = await balanceBatch(turn.desk, id);
  return show(turn, batch, await standing(turn, batch));
}

export const batchBalancing = handler<typeof fields, SeenBatch>({
  name: 'S502',
  fields,
  open: (turn) => balance(turn, turn.handOff.batchId),
  resume: (turn) => balance(turn, turn.state?.id),
  actions: {
    async perform(turn) {
      const { desk, values, state, canOpen } = turn;
      const canStartBatch = values.function === '' && canOpen('S500');
      if (canStartBatch && values.batchType === '' && values.batchNo === '') return go('S500');
      const batch = await keyedBatch(desk, values);
      const seen = state?.id === batch.id ? state : { id: batch.id };
      if (values.function === '') {
        return canStartBatch && seen.version === batch.version
          ? go('S500')
          : balance(turn, batch.id);
      }
      try {
        if (values.function === 'D') {
          await deleteBatch(desk, seen);
          return { ...blank(turn, 'BATCH HAS BEEN DELETED'), state: { id: 0 }, remember: {} };
        }
        const { act, done } = functions[values.function as keyof typeof functions];
        return await show(turn, await act(desk, seen), done);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // The refusal comes with the batch as it now is, and the function must be typed afresh.
        return { ...(await show(turn, batch, '')), findings: error.findings };
      }
    },
  },
});
