import { approveBatch, releaseBatch } from '../accounting/approvals.js';
import { type Batch, batchName, loadBatch, type SeenBatch } from '../accounting/batches.js';
import { type Caution, inWords, listCautionedLines, withCautions } from '../accounting/cautions.js';
import { listQueue, resubmitBatch, returnBatch } from '../accounting/work-queue.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import { batchIdFields } from './batch-id.js';
import { cautionKey } from './cautions.js';
import { go, type Turn } from './handler.js';
import { listScreen } from './list-screen.js';

const REMARK_WIDTH = 76;

/** Cautions that are too many for their row keep the words of the costliest, and the letters of the rest. */
function abridged(cautions: Caution[]): { remark: string; cautions: Caution[] } {
  for (let worded = cautions.length; ; worded--) {
    const rest = cautions.slice(worded);
    const remark = [
      ...inWords(cautions.slice(0, worded)),
      ...rest.map(({ letter }) => letter),
    ].join(', ');
    if (remark.length <= REMARK_WIDTH) return { remark, cautions: rest };
  }
}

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
  read: async (desk, _, page) => withCautions(desk.db, await listQueue(desk, page)),
  footnote: (batches) => cautionKey(batches.map(({ cautions }) => abridged(cautions))),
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
    remark: batch.note ? `${batch.returnedBy}: ${batch.note}` : abridged(batch.cautions).remark,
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
    state?.search ?? {
      batchId: handOff.batchId ?? refuse('TYPE W BESIDE A BATCH ON QUEUE, IN.3 OR DC'),
    },
  heading: (desk, { batchId }) => loadBatch(desk, batchId),
  read: async (desk, { batchId }, page) =>
    listCautionedLines(desk, await loadBatch(desk, batchId), page),
  cells: (line) => ({ remark: inWords(line.cautions).join(', ') }),
  subject: ({ lineId }) => lineId,
  letters: { X: (lineId) => go('S082', { lineId }) },
});
