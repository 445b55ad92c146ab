import { approveBatch, releaseBatch } from '../accounting/approvals.js';
import { type Batch, batchName, loadBatch, type SeenBatch } from '../accounting/batches.js';
import {
  type Cautions,
  listCautionedLines,
  listQueue,
  resubmitBatch,
  returnBatch,
} from '../accounting/work-queue.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import { batchIdFields } from './batch-id.js';
import { go, type Turn } from './handler.js';
import { listScreen } from './list-screen.js';

const CAUTIONS: Record<keyof Cautions, string> = {
  duplicateInvoice: 'DUPLICATE INVOICE',
  override: 'OVERRIDE',
  newVendor: 'NEW VENDOR',
  oneTimePayee: 'ONE-TIME PAYEE',
  inError: 'IN ERROR',
  otherWarning: 'OTHER WARNING',
};

const cautionsOf = (counts: Record<keyof Cautions, number | boolean | null>): string =>
  (Object.keys(CAUTIONS) as (keyof Cautions)[])
    .filter((name) => counts[name])
    .map((name) => CAUTIONS[name] + (Number(counts[name]) > 1 ? ` (${counts[name]})` : ''))
    .join(', ');

/** A queue is no way round what a user may not do on the screen that balances and releases. */
export function deskOn({
  desk,
  findScreen,
  userOn,
  screen,
}: Pick<Turn<never, never>, 'desk' | 'findScreen' | 'userOn' | 'screen'>): Desk {
  const own = findScreen('S502');
  return own && !((screen.base ?? screen).id in desk.user.screens)
    ? { ...desk, user: userOn(own) }
    : desk;
}

export const workQueue = listScreen({
  name: 'QUEUE',
  fields: {
    note: 'text',
    rows: {
      select: 'text',
      ...batchIdFields,
      computedCount: 'number',
      computedAmount: 'amount',
      keyedBy: 'text',
      standing: 'text',
      remark: 'text',
    },
  },
  saves: ['note'],
  search: () => ({}),
  read: (desk, _, page) => listQueue(desk, page),
  heading: () => Promise.resolve({ note: '' }),
  cells: (batch) => ({
    computedAmount: batch.computedAmount.plus(batch.stake),
    keyedBy: batch.authors.toReversed().join(' '),
    standing: batch.note
      ? 'RETURNED'
      : batch.approvedBy
        ? 'APPROVED'
        : batch.status === 'E'
          ? 'ERROR'
          : 'HELD',
    remark: batch.note ? `${batch.returnedBy}: ${batch.note}` : cautionsOf(batch),
  }),
  subject: ({
    id,
    version,
    profile,
    note,
    transactionCount,
  }): SeenBatch & Pick<Batch, 'profile' | 'transactionCount'> & { isReturned: boolean } => ({
    id,
    version,
    profile,
    transactionCount,
    isReturned: note !== null,
  }),
  letters: {
    V: ({ id: batchId, profile, isReturned, transactionCount }) =>
      transactionCount > 0
        ? go('DMT', { batchId })
        : profile === 'AFRS'
          ? go('IN.1.1', { batchId, mode: isReturned ? 'update' : 'browse' })
          : go(isReturned ? 'S510' : 'S520', { batchId }),
    W: ({ id }) => go('QLINES', { batchId: id }),
    A: (batch, turn) =>
      approveBatch(deskOn(turn), batch).then(
        (done) => `BATCH ${batchName(done)} HAS BEEN APPROVED`,
      ),
    R: (batch, turn) =>
      releaseBatch(deskOn(turn), batch).then(
        (done) => `BATCH ${batchName(done)} HAS BEEN RELEASED`,
      ),
    N: (batch, turn) =>
      returnBatch(deskOn(turn), batch, turn.values.note).then(
        () => 'THE BATCH HAS BEEN RETURNED WITH YOUR NOTE',
      ),
    S: (batch, turn) =>
      resubmitBatch(deskOn(turn), batch).then(() => 'THE BATCH AWAITS RELEASE AGAIN'),
  },
  unmarked({ values }) {
    if (values.note !== '')
      refuse('TYPE N BESIDE THE BATCH THAT THIS NOTE IS FOR', 'rows.0.select');
  },
});

export const cautionedLines = listScreen({
  name: 'QLINES',
  fields: {
    ...batchIdFields,
    rows: {
      select: 'text',
      seq: 'number',
      docNo: 'text',
      docSfx: 'text',
      payeeName: 'text',
      invoiceNo: 'text',
      amount: 'amount',
      remark: 'text',
    },
  },
  search: ({ handOff, state }): { batchId: number } =>
    state?.search ?? { batchId: handOff.batchId ?? refuse('TYPE W BESIDE A BATCH ON QUEUE') },
  heading: (desk, { batchId }) => loadBatch(desk, batchId),
  read: async (desk, { batchId }, page) =>
    listCautionedLines(desk, await loadBatch(desk, batchId), page),
  cells: (line) => ({ remark: cautionsOf(line) }),
  subject: ({ lineId }) => lineId,
  letters: { X: (lineId) => go('S082', { lineId }) },
});
